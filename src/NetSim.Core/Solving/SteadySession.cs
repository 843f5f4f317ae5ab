namespace NetSim;

/// <summary>
/// One prepared network, to solve again and again from its last solution.
/// <para>
/// A change lasts until it is changed again, and never touches the <see cref="Network"/>. A session is for one thread
/// at a time, so prepare one for each thread. Disposing it frees its memory at once, after which its last state can no
/// longer be read. The memory of a session that is never disposed is freed by the garbage collector.
/// </para>
/// </summary>
public abstract class SteadySession : IDisposable
{
    internal SteadySession() { }

    /// <summary>
    /// Opens the irrigators that the shift runs, and shuts the others. Null opens them all. An irrigator that is
    /// <see cref="Irrigator.Closed"/> stays shut either way.
    /// </summary>
    public abstract void SetShift(Shift? shift);

    /// <summary>
    /// Puts a changed copy in the place of the link with its id: another bore, setting, speed or mode.
    /// </summary>
    /// <exception cref="ArgumentException">Its kind or its ends differ.</exception>
    /// <exception cref="InputException">A value is not valid.</exception>
    public abstract void Change(Link link);

    /// <summary>Puts a changed copy in the place of the node with its id: another demand, head or level.</summary>
    /// <exception cref="ArgumentException">Its kind, elevation or outlet differs.</exception>
    /// <exception cref="InputException">A value is not valid.</exception>
    public abstract void Change(Node node);

    /// <summary>Changes several nodes and links at once. If one of them is refused, none is changed.</summary>
    /// <exception cref="ArgumentException">
    /// An element is no node or link, or differs in what may not change.
    /// </exception>
    /// <exception cref="InputException">A value is not valid.</exception>
    public abstract void ChangeAll(params IEnumerable<Element> elements);

    /// <summary>
    /// Solves the network as it now stands, with its controls as <see cref="SteadyOptions.Controls"/> says. The state
    /// can be read until this session is changed, solved again or disposed. Its
    /// <see cref="SteadyState.Snapshot"/> can be read for good.
    /// </summary>
    public abstract SteadyState Solve(CancellationToken cancellation = default);

    public void Dispose()
    {
        Release();
        GC.SuppressFinalize(this);
    }

    private protected abstract void Release();
}
