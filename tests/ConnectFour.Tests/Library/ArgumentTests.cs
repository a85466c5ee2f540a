using System.Collections.Immutable;
using System.Reflection;
using ConnectFour.Tests.Twins;

namespace ConnectFour.Tests.Library;

public class ArgumentTests
{
    private static readonly Staircase Corner = Examples.Power(3, 2);

    /// <summary>A value that will do for each type of object and of argument.</summary>
    private static readonly object[] Samples =
    [
        3,
        Corner,
        Corner.Decompositions(),
        Examples.Diamond,
        Examples.Diamond.ToStaircase(),
        Census.Totals(2, 2),
        Array.Empty<long>(),
        Array.Empty<(int, int)>(),
        Array.Empty<(string, long)>(),
        Array.Empty<Part<Staircase>>(),
        Array.Empty<Part<ImmutableArray<int>>>(),
    ];

    [Fact]
    public void EveryNullThatIsNotAllowedIsNamed()
    {
        var nullability = new NullabilityInfoContext();
        var cases = (
            from type in typeof(Staircase).Assembly.GetExportedTypes()
            let closed = type.IsGenericTypeDefinition ? type.MakeGenericType(typeof(Staircase)) : type
            from method in closed.GetMembers().OfType<MethodBase>()
            where method.DeclaringType == closed && !IsPlainData(closed, method)
            from parameter in method.GetParameters()
            where !parameter.ParameterType.IsValueType && !parameter.ParameterType.IsByRef
            where nullability.Create(parameter).WriteState == NullabilityState.NotNull
            select (Method: method, Parameter: parameter)).ToList();
        Assert.True(cases.Count > 20);
        Assert.All(cases, item =>
            Assert.Throws<ArgumentNullException>(item.Parameter.Name, () => CallWithNull(item.Method, item.Parameter)));
    }

    [Fact]
    public void DefaultArraysCountAsNull()
    {
        Assert.Throws<ArgumentNullException>("labels", () => new LabeledGraph(default(ImmutableArray<long>), []));
        Assert.Throws<ArgumentNullException>("edges", () => new LabeledGraph([1], default(ImmutableArray<(int, int)>)));
        Assert.Throws<ArgumentNullException>("lengths", () => Game.FromPartition(default(ImmutableArray<long>)));
        Assert.Throws<ArgumentNullException>("generators", () => Staircase.FromCorners(1, default(ImmutableArray<long[]>)));
    }

    [Fact]
    public void NullAndDefaultItemsAreRefused()
    {
        Assert.Throws<ArgumentException>("nodes", () => new LabeledGraph([default((string, long))], []));
        Assert.Throws<ArgumentException>("generators", () => Staircase.FromCorners(1, [null]));
        Assert.Throws<ArgumentException>("generators", () => Staircase.FromCorners(1, [default(ImmutableArray<long>)]));
        Assert.Throws<ArgumentException>("cells", () => Staircase.FromCells(1, [null]));
        Assert.Throws<ArgumentException>("heights", () => Staircase.FromHeights(new long[][] { null }));
        Assert.Throws<ArgumentException>("heights", () => Staircase.FromHeights(new long[][][] { null }));
        Assert.Throws<ArgumentException>("heights", () => Staircase.FromHeights(new long[][][] { [null] }));
        Assert.Throws<ArgumentException>("points", () => Staircase.FromPoints<int>(1, [null]));
        Assert.Throws<ArgumentException>("points", () => Staircase.FromPoints<string>(1, [[null]]));
        Assert.Throws<ArgumentException>("parts", () => Game.FromParts(2, [null]));
        Assert.Throws<ArgumentException>("parts", () => Corner.Verify([default]));
        Assert.Throws<ArgumentException>("parts", () => Examples.Diamond.Verify([default]));
        Assert.Throws<ArgumentException>(() => Examples.Diamond.ToStaircase().ToGraph([default]));
        Assert.Throws<ArgumentException>(() => Examples.Diamond.ToStaircase().ToStaircase([default]));
    }

    [Fact]
    public void NumbersOutOfRangeAreRefused()
    {
        var notStandard = new LabeledGraph([-1], []);
        Assert.Throws<ArgumentOutOfRangeException>("node", () => notStandard.Decompositions(1));
        Assert.Throws<ArgumentOutOfRangeException>("node", () => notStandard.Components(-1));
        Assert.Throws<ArgumentOutOfRangeException>("index", () => Corner.Decompositions().First()[-1]);
        Assert.Throws<ArgumentOutOfRangeException>("index", () => Corner.Decompositions().First()[2]);
        Assert.Throws<ArgumentOutOfRangeException>(() => new RunOptions { Threads = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => new RunOptions { MemoryBytes = 0 });
    }

    [Fact]
    public void StaircaseOfDimensionZeroHasNoAxis()
    {
        var point = Staircase.FromCorners(1, [[2]]).Decompositions().Single()[0].Component;
        Assert.Throws<InvalidOperationException>(() => point.HeightAt([]));
        Assert.Throws<InvalidOperationException>(() => point.Decompositions());
        Assert.Throws<InvalidOperationException>(() => point.Components([]));
        Assert.Throws<InvalidOperationException>(() => point.Verify([]));
    }

    [Fact]
    public void PartOfTakesJustTheMasksOfComponents() => Generate.Graph(6, 3).ForAll(100, graph =>
    {
        var expected = Definitions.Components(graph).Select(set => string.Join(',', set));
        Assert.Equal(expected.Order(), AcceptedParts(graph.Decompositions(), 6).Select(set => string.Join(',', set)).Order());
    });

    [Fact]
    public void PartOfMakesOnlyStaircases() => Generate.Staircase(2, 3, 3).ForAll(50, staircase =>
    {
        var (points, graph) = Definitions.GraphOf(staircase);
        var expected = Definitions.Components(graph)
            .Select(set => Staircase.FromCells(staircase.Dimension - 1, set.Select(node => points[node])).ToString());
        Assert.Equal(expected.Order(), AcceptedParts(staircase.Decompositions(), 9).Select(part => part.ToString()).Order());
    });

    [Fact]
    public void MaskMayHaveWordsToSpareButNotTooFew()
    {
        var family = Examples.Isolated(65, 1).Decompositions();
        Assert.Equal([0, 64], family.PartOf([1, 1, 0]));
        Assert.Throws<ArgumentException>("mask", () => family.PartOf([1, 1, 1]));
        Assert.Throws<ArgumentException>("mask", () => family.PartOf([1]));
        Assert.Throws<ArgumentException>("mask", () => family.PartOf([]));
        Assert.Throws<ArgumentException>("mask", () => new LabeledGraph([-1], []).Decompositions().PartOf([1]));
    }

    private static List<TPart> AcceptedParts<TPart>(DecompositionFamily<TPart> family, int bits)
    {
        List<TPart> parts = [];
        for (ulong mask = 0; mask < 1UL << bits; mask++)
        {
            if (Record.Exception(() => parts.Add(family.PartOf([mask]))) is { } refusal)
            {
                Assert.IsType<ArgumentException>(refusal);
            }
        }

        return parts;
    }

    /// <summary>Records and exceptions only hold what they are given.</summary>
    private static bool IsPlainData(Type type, MethodBase method) => typeof(Exception).IsAssignableFrom(type)
        || (type.GetMethod("Deconstruct") is not null && (method.IsConstructor || method.IsSpecialName));

    private static void CallWithNull(MethodBase method, ParameterInfo missing)
    {
        if (method is MethodInfo { IsGenericMethodDefinition: true } generic)
        {
            method = generic.MakeGenericMethod(typeof(int));
        }

        object[] arguments = [.. method.GetParameters()
            .Select(parameter => parameter.Position == missing.Position ? null : SampleOf(parameter.ParameterType))];
        if (method is ConstructorInfo constructor)
        {
            constructor.Invoke(BindingFlags.DoNotWrapExceptions, null, arguments, null);
        }
        else
        {
            method.Invoke(method.IsStatic ? null : SampleOf(method.DeclaringType), BindingFlags.DoNotWrapExceptions, null, arguments, null);
        }
    }

    private static object SampleOf(Type type) => Samples.First(type.IsInstanceOfType);
}
