namespace ConnectFour;

/// <summary>A component, and how many times a decomposition holds it.</summary>
/// <typeparam name="TPart">The nodes of a graph, or a <see cref="Staircase"/>.</typeparam>
/// <param name="Component">The component.</param>
/// <param name="Multiplicity">How many times it occurs.</param>
public readonly record struct Part<TPart>(TPart Component, long Multiplicity);
