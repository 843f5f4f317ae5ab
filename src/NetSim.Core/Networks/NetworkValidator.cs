namespace NetSim;

/// <summary>
/// Assembles a network in two calls, for a reader that makes the network first and validates it afterwards.
/// <see cref="NetworkAssembler.Assemble"/> does both at once, and leaves no network half made.
/// </summary>
internal static class NetworkValidator
{
    public static List<Problem> Validate(Network network, IReadOnlySet<string>? unread) => network.Complete(unread);

    public static void ValidateChange(Network network, Element changed) => network.CheckChange(changed);
}

public sealed partial class Network
{
    /// <summary>A network that must go through <see cref="NetworkValidator.Validate"/> before it is used.</summary>
    internal Network(NetworkSettings settings, IReadOnlyList<Element> elements, IndexedGraph? ready = null)
    {
        Site = SiteBuilder.Build(NetworkParts.Of(settings, elements, ready));
        parts = Site.Parts;
    }

    internal List<Problem> Complete(IReadOnlySet<string>? unread)
    {
        AssembledNetwork assembled = NetworkAssembler.Complete(Site, unread);
        Site = assembled.Network.Site;
        return assembled.Problems;
    }
}
