using System.Collections;

namespace ConnectFour.Support;

/// <summary>A sequence whose enumerators let in one thread at a time.</summary>
/// <remarks>
/// An iterator that two threads enter at once can seem to have ended, and a part of a listing would then pass for the whole.
/// </remarks>
internal sealed class Guarded<T>(IEnumerable<T> items) : IEnumerable<T>
{
    public IEnumerator<T> GetEnumerator() => new Enumerator(items.GetEnumerator());

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Enumerator(IEnumerator<T> inner) : IEnumerator<T>
    {
        private readonly Lock gate = new();

        public T Current
        {
            get
            {
                lock (gate)
                {
                    return inner.Current;
                }
            }
        }

        object? IEnumerator.Current => Current;

        public bool MoveNext()
        {
            lock (gate)
            {
                return inner.MoveNext();
            }
        }

        public void Reset() => throw new NotSupportedException();

        public void Dispose()
        {
            lock (gate)
            {
                inner.Dispose();
            }
        }
    }
}
