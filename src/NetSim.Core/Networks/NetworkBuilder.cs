namespace NetSim;

/// <summary>
/// Gathers elements in any order and checks them all in <see cref="Build"/>. Values are SI: see <see cref="Si"/>. The short
/// methods take what an element needs and a <c>more</c> function for the rest, as in <c>pipe => pipe with { MinorLoss = 2 }</c>.
/// </summary>
public sealed class NetworkBuilder
{
    private readonly List<Element> elements = [];
    private NetworkSettings settings = new();

    public NetworkBuilder Settings(NetworkSettings value)
    {
        settings = value;
        return this;
    }

    public NetworkBuilder Named(string name) => Settings(settings with { Name = name });

    public NetworkBuilder Friction(FrictionLaw law) => Settings(settings with { Friction = law });

    public NetworkBuilder Add(Element element)
    {
        ArgumentNullException.ThrowIfNull(element);
        elements.Add(element);
        return this;
    }

    public NetworkBuilder AddRange(IEnumerable<Element> more)
    {
        foreach (Element element in more)
        {
            Add(element);
        }

        return this;
    }

    /// <summary>Replaces one element with a changed copy.</summary>
    public NetworkBuilder Change<T>(string id, Func<T, T> change)
        where T : Element
    {
        int index = IndexOf<T>(id);
        elements[index] = change((T)elements[index]);
        return this;
    }

    public NetworkBuilder Remove<T>(string id)
        where T : Element
    {
        elements.RemoveAt(IndexOf<T>(id));
        return this;
    }

    public NetworkBuilder PipeType(string id, double diameter, Func<PipeType, PipeType>? more = null) =>
        Add(new PipeType { Id = id, Diameter = diameter }, more);

    public NetworkBuilder Emitter(string id, double flow, double at, Func<OutletType, OutletType>? more = null) =>
        Add(
            new OutletType
            {
                Id = id,
                Flow = flow,
                At = at,
            },
            more
        );

    public NetworkBuilder Sprinkler(string id, double flow, double at, Func<OutletType, OutletType>? more = null) =>
        Add(
            new OutletType
            {
                Id = id,
                Kind = OutletKind.Sprinkler,
                Flow = flow,
                At = at,
            },
            more
        );

    public NetworkBuilder Reservoir(string id, double head, Func<Reservoir, Reservoir>? more = null) =>
        Add(new Reservoir { Id = id, Head = head }, more);

    public NetworkBuilder Tank(string id, double elevation, double level, Func<Tank, Tank>? more = null) =>
        Add(
            new Tank
            {
                Id = id,
                Elevation = elevation,
                Level = level,
            },
            more
        );

    public NetworkBuilder Junction(string id, double elevation, Func<Junction, Junction>? more = null) =>
        Add(new Junction { Id = id, Elevation = elevation }, more);

    public NetworkBuilder Pipe(
        string id,
        string from,
        string to,
        double length,
        string type,
        Func<Pipe, Pipe>? more = null
    ) =>
        Add(
            new Pipe
            {
                Id = id,
                From = from,
                To = to,
                Length = length,
                Type = type,
            },
            more
        );

    public NetworkBuilder Pump(
        string id,
        string from,
        string to,
        IEnumerable<CurvePoint> curve,
        Func<Pump, Pump>? more = null
    ) =>
        Add(
            new Pump
            {
                Id = id,
                From = from,
                To = to,
                Curve = [.. curve],
            },
            more
        );

    public NetworkBuilder Lateral(string id, string from, LateralDesign design, Func<Lateral, Lateral>? more = null) =>
        Add(
            new Lateral
            {
                Id = id,
                From = from,
                Design = design,
            },
            more
        );

    public NetworkBuilder Block(
        string id,
        string inlet,
        int rows,
        double rowSpacing,
        string manifold,
        LateralDesign lateral,
        Func<Block, Block>? more = null
    ) =>
        Add(
            new Block
            {
                Id = id,
                Inlet = inlet,
                Rows = rows,
                RowSpacing = rowSpacing,
                Manifold = [new() { Type = manifold }],
                Lateral = lateral,
            },
            more
        );

    public NetworkBuilder Shift(string id, params string[] run) => Add(new Shift { Id = id, Run = [.. run] });

    /// <exception cref="InputException">The network is not valid. The exception lists every problem.</exception>
    public Network Build()
    {
        AssembledNetwork assembled = NetworkAssembler.Assemble(NetworkParts.Of(settings, elements));
        return assembled.Problems.Count == 0 ? assembled.Network : throw new InputException(assembled.Problems);
    }

    private NetworkBuilder Add<T>(T element, Func<T, T>? more)
        where T : Element => Add(more is null ? element : more(element));

    private int IndexOf<T>(string id) =>
        elements.FindIndex(element => element is T && element.Id == id) is int index and >= 0
            ? index
            : throw new KeyNotFoundException($"There is no {typeof(T).Name} '{id}'.");
}
