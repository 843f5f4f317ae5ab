namespace NetSim.Sizing;

/// <summary>
/// A link as <see cref="TreeSizer"/> sees it: directed away from the source, and with the choices that it can take,
/// such as its sizes.
/// </summary>
internal sealed class TreeBranch
{
    /// <summary>The node on the side of the source.</summary>
    public required int Near { get; init; }

    /// <summary>
    /// The node that the branch feeds. A chord, which is a link that closes a loop, is cut at its downstream end. Its
    /// far node is then an extra one, numbered after the network's nodes.
    /// </summary>
    public required int Far { get; init; }

    /// <summary>The link's decision, or <see cref="SearchSpace.NoDecision"/>.</summary>
    public required int Decision { get; init; }

    /// <summary>
    /// The choices that the link can take. There are none where it cannot pass its flow, such as a check valve whose
    /// flow would be backwards.
    /// </summary>
    public required BranchOption[] Options { get; init; }

    /// <summary>
    /// The most head that the far node can get, m: the setting of a pressure-reducing valve, or <c>double.MaxValue</c>
    /// for any other link.
    /// </summary>
    public required double GreatestFarHead { get; init; }

    /// <summary>The head at the far node, m, after a loss and any cap that a pressure-reducing valve sets.</summary>
    public double FarHead(double nearHead, double loss) => Math.Min(nearHead - loss, GreatestFarHead);
}

/// <summary>One choice for a branch, with the head that it loses towards the far node, m, and what it costs.</summary>
internal readonly record struct BranchOption(int Choice, double Loss, double Cost);
