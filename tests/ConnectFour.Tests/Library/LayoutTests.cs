using System.Reflection;
using System.Text.RegularExpressions;

namespace ConnectFour.Tests.Library;

/// <summary>Holds the direction in which the folders of src/ use each other.</summary>
public class LayoutTests
{
    /// <summary>For each folder, the others of its project that it may use. The empty name is the project's own.</summary>
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["ConnectFour/Support"] = [],
        ["ConnectFour/Values"] = ["Support"],
        ["ConnectFour/Canonical"] = ["Support", "Values"],
        ["ConnectFour/Listing"] = ["Support", "Values", "Canonical"],
        ["ConnectFour/Counting"] = ["Support", "Values", "Canonical"],
        ["ConnectFour/Families"] = ["Support", "Values", "Canonical", "Listing", "Counting"],
        ["ConnectFour.Formats/Text"] = [],
        ["ConnectFour.Formats/Reading"] = ["Text"],
        ["ConnectFour.Formats/Writing"] = ["Text", "Reading"],
        ["ConnectFour.Formats/Drawing"] = ["Text", "Writing"],
        ["ConnectFour.Formats/Jobs"] = ["Text", "Reading", "Writing"],
        ["ConnectFour.Formats/Inputs"] = ["Text", "Reading", "Writing", "Drawing"],
        ["ConnectFour.Cli/"] = [],
        ["ConnectFour.Cli/Output"] = [""],
        ["ConnectFour.Cli/Running"] = ["", "Output"],
        ["ConnectFour.Cli/Serving"] = ["", "Output", "Running"],
        ["ConnectFour.Cli/Commands"] = ["", "Output", "Running", "Serving"],
    };

    /// <summary>What the folders of Formats pass among themselves, and so all may use.</summary>
    private static readonly string[] Currency =
    [
        nameof(Input), nameof(GraphInput), nameof(StaircaseInput), nameof(NamedDecompositions), nameof(InputException),
        nameof(InputEntry), nameof(Description), nameof(ReadOptions), nameof(TableKind), "Conversions", "Quoting",
    ];

    /// <summary>The few types that reach above their own folder, most of them because a user starts from them.</summary>
    private static readonly Dictionary<string, string[]> MayAlsoUse = new()
    {
        [nameof(LabeledGraph)] = ["Canonical", "Families"],
        [nameof(Staircase)] = ["Canonical", "Families"],
        [nameof(ResultWriter)] = ["Jobs"],
        ["DecompositionWriter"] = ["Jobs"],
        ["ResumePoint"] = ["Jobs"],
        ["Usage"] = ["Running"],
        ["Program"] = ["Commands", "Running", "Output"],
    };

    public static TheoryData<string, string> Projects => new()
    {
        { "ConnectFour", "ConnectFour" },
        { "ConnectFour.Formats", "ConnectFour.Formats" },
        { "ConnectFour.Cli", "c4" },
    };

    [Theory]
    [MemberData(nameof(Projects))]
    public void FoldersUseOnlyThoseBelowThem(string project, string assembly)
    {
        var uses = UsesAcrossFolders(project, assembly);
        Assert.NotEmpty(uses);
        var wrong =
            from use in uses
            where !MayUse.GetValueOrDefault($"{project}/{use.UserFolder}", []).Contains(use.UsedFolder)
            where !MayAlsoUse.GetValueOrDefault(use.User, []).Contains(use.UsedFolder)
            where !Currency.Contains(use.Used)
            select $"{use.UserFolder}/{use.User} uses {use.UsedFolder}/{use.Used}";
        Assert.True(!wrong.Any(), string.Join('\n', wrong.Order()));
    }

    [Fact]
    public void RulesAllowNoCycle()
    {
        HashSet<string> earlier = [];
        foreach (var (folder, used) in MayUse)
        {
            Assert.All(used, name => Assert.Contains($"{folder.Split('/')[0]}/{name}", earlier));
            earlier.Add(folder);
        }
    }

    [Fact]
    public void UnsafeCodeOfTheLibrariesIsAllInListing()
    {
        var isUnsafe = new Regex(@"^(?!\s*//).*(\bunsafe\b|\bUnsafe\.(?!SizeOf)|MemoryMarshal\.(Create|Get))", RegexOptions.Multiline);
        var folders =
            from project in new[] { "ConnectFour", "ConnectFour.Formats" }
            from file in SourceFiles(project)
            where isUnsafe.IsMatch(file.Text)
            select $"{project}/{file.Folder}";
        Assert.Equal(["ConnectFour/Listing"], folders.Distinct());
    }

    private static IEnumerable<(string Folder, string Text)> SourceFiles(string project)
    {
        string root = Repository.At(Path.Combine("src", project));
        return
            from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let names = Path.GetRelativePath(root, path).Split(Path.DirectorySeparatorChar)
            where names[0] is not ("bin" or "obj")
            select (names.Length > 1 ? names[0] : "", File.ReadAllText(path));
    }

    /// <summary>The sources say where each type is declared, and the compiled code what it uses.</summary>
    private static List<(string UserFolder, string User, string UsedFolder, string Used)> UsesAcrossFolders(string project, string name)
    {
        var declaration = new Regex(
            @"^(?:public|internal) (?:[a-z]+ )*?(?:class|struct|interface|enum|record(?: struct)?|delegate \S+) (\w+)",
            RegexOptions.Multiline);
        var folders = (
            from file in SourceFiles(project)
            let space = Regex.Match(file.Text, @"^namespace (.*);", RegexOptions.Multiline).Groups[1].Value
            from match in declaration.Matches(file.Text)
            select (Type: $"{space}.{match.Groups[1].Value}", file.Folder)).Distinct().ToDictionary();
        var assembly = Assembly.Load(name);
        var uses =
            from user in assembly.GetTypes()
            from used in TypeUses.Of(user)
            where used.Assembly == assembly
            let userPlace = PlaceOf(user)
            let usedPlace = PlaceOf(used)
            where userPlace.Folder is not null && usedPlace.Folder is not null && userPlace.Folder != usedPlace.Folder
            select (userPlace.Folder, userPlace.Name, usedPlace.Folder, usedPlace.Name);
        return [.. uses.Distinct()];

        // A nested type counts as the one around it. What the compiler adds, or another project lends, is in no folder.
        (string Folder, string Name) PlaceOf(Type type)
        {
            while (type.DeclaringType is not null)
            {
                type = type.DeclaringType;
            }

            string plainName = type.Name.Split('`')[0];
            string folder = folders.GetValueOrDefault($"{type.Namespace}.{plainName}");
            Assert.True(folder is not null || type.Namespace?.StartsWith(project) != true, $"No file declares {type}.");
            return (folder, plainName);
        }
    }
}
