namespace ConnectFour.Tests.Support;

internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string At(string path) => Path.Combine(Root, path);

    public static string TestFile(string path) => Path.Combine(Root, "tests", "ConnectFour.Tests", path);

    public static string Workload(string name) => Path.Combine(Root, "benchmarks", "workloads", name + ".json");

    public static BigInteger Oeis(string sequence, int n)
    {
        var fields = File.ReadLines(TestFile("Data/oeis.tsv")).Select(line => line.Split('\t')).First(line => line[0] == sequence);
        return BigInteger.Parse(fields[2].Split(',')[n - int.Parse(fields[1])]);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "global.json")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
