using System.Numerics;
using ConnectFour.Support;

namespace ConnectFour.Counting;

/// <summary>Works out the <see cref="RecurrenceRule"/>, without colours, on all threads.</summary>
/// <remarks>
/// Each thread takes a state from the <see cref="Agenda"/> and makes its terms. Nearly all of these are known, and are
/// found without a lock. The few others open new states, and are added when those get their counts. How much work is done
/// by when depends on the threads, so no sample uses this.
/// </remarks>
internal sealed class SharedRecurrence : ICounter
{
    private const long BudgetWorthThreads = 1 << 21;

    private readonly RecurrenceRule rule;
    private readonly LabelPacking packing;
    private readonly SharedCounts counts;
    private readonly Agenda agenda;
    private readonly Crew crew;
    private readonly int root;

    public SharedRecurrence(CountingProblem problem, TwinClasses twins, MemoryMeter meter, Crew crew)
    {
        this.crew = crew;
        rule = new RecurrenceRule(problem, twins);
        long[] labels = rule.RootLabels();
        packing = new LabelPacking(labels);
        counts = new SharedCounts(packing.Words, meter);
        agenda = new Agenda(rule, counts, meter);
        var key = packing.Pack(labels, new ulong[packing.Words]);
        root = agenda.Open(key, SharedCounts.Hash(key), depth: 0).Id;
    }

    public SortedDictionary<long, BigInteger> Counts { get; } = [];

    public long States => counts.Count;

    public bool TryFinish(long budget, CancellationToken cancellation)
    {
        int seats = budget < BudgetWorthThreads ? 1 : crew.Threads;
        crew.Share(seats, (_, token) => ExpandStates(budget, token), cancellation);
        if (!counts.TryGetCount(root, out var total))
        {
            return false;
        }

        rule.ReadOff(total, Counts);
        return true;
    }

    public ISampler Sampler(CancellationToken cancellation) => throw new NotSupportedException("The part recurrence draws the samples.");

    private void ExpandStates(long budget, CancellationToken cancellation)
    {
        // A maker that is left with a paused state is not used again here, since the budget is then spent.
        var maker = new TermMaker(rule, packing, counts);
        while (agenda.Take(budget, cancellation) is { } state)
        {
            if (state.Paused is null)
            {
                maker.Begin(state.Id);
            }
            else
            {
                maker = state.Paused;
            }

            bool goesOn = true;
            while (goesOn)
            {
                goesOn = agenda.HandIn(state, maker, maker.DoStint(cancellation), budget);
            }
        }
    }
}
