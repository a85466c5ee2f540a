namespace ConnectFour.Support;

/// <summary>
/// A value that is worked out when it is first wanted. Unlike with <see cref="Lazy{T}"/>, whoever wants it may cancel the
/// work, and the next one starts afresh. Threads that come at once each work it out, and all get the first result.
/// </summary>
internal sealed class Deferred<T>(Func<CancellationToken, T> find)
    where T : class
{
    private T? found;

    public Deferred(T value)
        : this(_ => value)
    {
    }

    public T Get(CancellationToken cancellation)
    {
        if (Volatile.Read(ref found) is null)
        {
            Interlocked.CompareExchange(ref found, find(cancellation), null);
        }

        return found!;
    }

    public Deferred<TResult> Select<TResult>(Func<T, TResult> derive)
        where TResult : class => new(cancellation => derive(Get(cancellation)));
}
