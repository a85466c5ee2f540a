using ConnectFour.Formats;

namespace ConnectFour.Benchmarks;

internal static class Workloads
{
    public static Input Load(string name) => Input.Load(Path.Combine(AppContext.BaseDirectory, "workloads", name + ".json"));

    public static LabeledGraph CanonicalGraph(Input input) =>
        input is StaircaseInput staircase ? staircase.Staircase.ToCanonicalGraph() : ((GraphInput)input).Graph.Canonicalize().Graph;
}
