namespace NetSim.Sizing;

/// <summary>A link as <see cref="TreeSizer"/> sees it: from the node that feeds it, with what it could be.</summary>
internal sealed class TreeBranch
{
    /// <summary>The node on the side of the source.</summary>
    public required int Near { get; init; }

    /// <summary>The node that the branch feeds. For a chord, this is an extra node beyond the network's own.</summary>
    public required int Far { get; init; }

    /// <summary>The link's decision, or <see cref="SearchSpace.NoDecision"/>.</summary>
    public required int Decision { get; init; }

    /// <summary>There are none where the link cannot pass its flow, as a check valve cannot backwards.</summary>
    public required BranchOption[] Options { get; init; }

    /// <summary>
    /// The setting of a pressure-reducing valve as a head, m, or the greatest number for other links.
    /// </summary>
    public required double GreatestFarHead { get; init; }

    public double FarHead(double nearHead, double loss) => Math.Min(nearHead - loss, GreatestFarHead);
}

/// <summary>One choice for a branch, with the head that it loses towards the far node, m, and what it costs.</summary>
internal readonly record struct BranchOption(int Choice, double Loss, double Cost);
