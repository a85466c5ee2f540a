namespace ConnectFour.Formats.Reading.Scripts;

/// <summary>What each name stands for now. A name may have one binding for each ring that is a home to it.</summary>
internal sealed class Scope
{
    private readonly Dictionary<string, List<Binding>> bindings = [];

    public IEnumerable<Binding> All => bindings.Values.SelectMany(named => named);

    public Binding? Find(string name, Value? ring) => bindings.GetValueOrDefault(name)?.FindLast(binding => IsVisible(binding, ring));

    public Binding[] InAnyRing(string name) => [.. bindings.GetValueOrDefault(name) ?? []];

    /// <summary>Adds a binding in place of what its name meant in this ring.</summary>
    public void Set(Binding binding, Value? ring)
    {
        Remove(binding.Name!, ring);
        bindings.TryAdd(binding.Name!, []);
        bindings[binding.Name!].Add(binding);
    }

    public void Replace(Binding old, Binding replacement)
    {
        var named = bindings[old.Name!];
        named[named.IndexOf(old)] = replacement;
    }

    public void Remove(string name, Value? ring) => bindings.GetValueOrDefault(name)?.RemoveAll(binding => IsVisible(binding, ring));

    public void Clear() => bindings.Clear();

    private static bool IsVisible(Binding binding, Value? ring) => binding.Home is null || binding.Home == ring;
}
