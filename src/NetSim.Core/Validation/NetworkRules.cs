namespace NetSim;

/// <summary>Finds every problem of a network in one pass. Each names the key of the network file where it lies.</summary>
internal sealed class NetworkRules
{
    private static readonly string[] ControlKeys =
    [
        "status",
        "pressure",
        "flow",
        "speed",
        "setting",
        "opening",
        "node",
        "above",
        "below",
    ];

    private readonly NetworkParts network;
    private readonly Checker check;
    private readonly PipeRules pipes;
    private readonly SiteRules site;
    private readonly IrrigatorRules irrigators;

    public NetworkRules(Site land, IReadOnlySet<string>? unread)
    {
        network = land.Parts;
        check = new Checker(land, unread);
        pipes = new PipeRules(check);
        site = new SiteRules(check);
        irrigators = new IrrigatorRules(check, pipes, site);
    }

    public List<Problem> Problems => check.Problems;

    public List<Irrigator> CheckLayout()
    {
        CheckSettings(check, network.Settings);
        Each(check, network.PipeTypes, (type, _) => pipes.CheckType(type));
        Each(check, network.OutletTypes, (type, _) => OutletRules.Check(check, type));
        Each(check, network.Nodes, (node, index) =>
        {
            CheckNode(check, node);
            site.CheckNode(node, index);
        });
        Each(check, network.Links, (link, index) =>
        {
            LinkRules.Check(check, pipes, link, index);
            site.CheckLink(link, index);
        });
        Each(check, network.Irrigators, (irrigator, _) => irrigators.Check(irrigator));
        return irrigators.SoundEnoughToLay();
    }

    public void CheckPlans(List<PlanOutcome> outcomes) => irrigators.CheckPlans(outcomes);

    public void CheckOperation()
    {
        Each(check, network.Devices, (device, _) => CheckDevice(check, device));
        Each(check, network.Controls, (control, _) => CheckControl(check, control));
        Each(check, network.Shifts, (shift, _) => CheckShift(check, shift));
        Each(check, network.Studies, (study, _) =>
            check.That(!string.IsNullOrWhiteSpace(study.Solver), "solver", "must name a solver.")
        );

        check.Element = null;
        if (network.Nodes.All(node => node is Junction))
        {
            check.FailUnless(
                "tanks",
                "reservoirs",
                "the network has no source of water. Add a reservoir or a tank, such as 'reservoirs: {canal: {head: 100 m}}'."
            );
        }
    }

    /// <summary>Checks a changed copy of a node or a link whose ends are unchanged.</summary>
    public static void CheckChange(Site site, Element changed)
    {
        var check = new Checker(site, unread: null) { Element = changed };
        if (changed is Link link)
        {
            LinkRules.Check(check, new PipeRules(check), link, site.Parts.Links.Require(link.Id));
            check.That(
                link is not Pipe { Length: double.NaN },
                "length",
                "is missing. Change a copy of the network's own pipe."
            );
        }
        else
        {
            CheckNode(check, (Node)changed);
        }

        if (check.Problems.Count > 0)
        {
            throw new InputException(check.Problems);
        }
    }

    private static void Each<T>(Checker check, ElementList<T> list, Action<T, int> rule)
        where T : Element
    {
        for (int index = 0; index < list.Count && !check.IsFull; index++)
        {
            T element = list[index];
            (check.Element, check.Prefix) = (element, "");
            check.That(!string.IsNullOrWhiteSpace(element.Id), "", "needs a name.");
            if (list.HasDuplicates && list.Find(element.Id) is { } first && list.IndexOf(element.Id) != index)
            {
                check.Fail(
                    "",
                    $"the name '{element.Id}' is a duplicate: it is already used under '{first.Section}'. Rename one of them."
                );
            }

            rule(element, index);
        }
    }

    private static void CheckSettings(Checker check, NetworkSettings settings)
    {
        check.Defined(settings.Friction, "friction");
        check.Defined(settings.DisplayUnits, "units");
        check.That(settings.Water.Temperature is >= 0 and <= 100, "water.temperature", "must be from 0 °C to 100 °C.");
        check.Positive(settings.Water.Viscosity, "water.viscosity");
        check.Defined(settings.EpanetUnits.GetValueOrDefault(), "epanet_units");
        if (
            settings.PressureDriven is { } driven
            && check.Finite(driven.Minimum, "pressure_driven.minimum")
                & check.Finite(driven.Required, "pressure_driven.required")
        )
        {
            check.That(
                driven.Required > driven.Minimum + 1e-3,
                "pressure_driven.required",
                "must be more than the minimum pressure."
            );
            check.That(driven.Exponent is >= 0 and <= 20, "pressure_driven.exponent", "must be from 0 to 20.");
        }
    }

    private static void CheckNode(Checker check, Node node)
    {
        check.That(node.Position is not { } at || double.IsFinite(at.X + at.Y), "xy", "must be two finite numbers.");
        switch (node)
        {
            case Junction junction:
                check.Finite(junction.HasElevation ? junction.Elevation : null, "elevation");
                check.Finite(junction.Demand, "demand");
                check.Refers(junction.Outlet, check.Network.OutletTypes, "outlet", "outlet type");
                break;
            case Reservoir reservoir:
                check.Finite(reservoir.Head, "head");
                check.Finite(reservoir.Elevation, "elevation");
                break;
            case Tank tank:
                check.Finite(tank.Elevation, "elevation");
                check.NotNegative(tank.Diameter, "diameter");
                if (
                    check.NotNegative(tank.Level, "level")
                    & check.NotNegative(tank.MinLevel, "min_level")
                    & check.NotNegative(tank.MaxLevel, "max_level")
                )
                {
                    check.That(
                        tank.Level >= tank.MinLevel && !(tank.Level > tank.MaxLevel),
                        "level",
                        "must lie between min_level and max_level. All three are depths above the floor."
                    );
                }

                break;
        }
    }

    private static void CheckDevice(Checker check, Device device)
    {
        if (DeviceKind.Find(device.Kind) is not { } kind)
        {
            check.Fail(
                "kind",
                $"'{device.Kind}' is not a kind of device. {Words.Suggest(device.Kind ?? "", DeviceKind.All.Select(known => known.Name))}"
            );
            return;
        }

        _ = kind.OnLink
            ? check.Refers(device.At ?? "", check.Network.Links, "at", "pipe, pump or valve")
            : (Element?)check.Refers(device.At ?? "", check.Network.Nodes, "at", "node");
        foreach (string key in device.Values.Keys.Except(kind.Values.Select(value => value.Key)))
        {
            check.Fail(
                key,
                $"is not a key of this kind of device. {Words.Suggest(key, kind.Values.Select(value => value.Key))}"
            );
        }

        foreach (DeviceValue expected in kind.Values)
        {
            if (!device.Values.TryGetValue(expected.Key, out double value))
            {
                check.That(
                    !expected.Required,
                    expected.Key,
                    $"is missing. Add it, as in '{expected.Key}: {expected.Units.Example}'."
                );
            }
            else if (
                (expected.MayBeZero ? check.NotNegative(value, expected.Key) : check.Positive(value, expected.Key))
                && expected.Below is { } other
                && device.Values.TryGetValue(other, out double limit)
            )
            {
                check.That(value <= limit, expected.Key, $"must not be more than '{other}'.");
            }
        }
    }

    private static void CheckControl(Checker check, Control control)
    {
        Link? link = check.Refers(control.Link ?? "", check.Network.Links, "link", "pipe, pump or valve");
        check.Refers(control.Node, check.Network.Nodes, "node", "node");
        check.Defined(control.Mode.GetValueOrDefault(), "status");
        bool valuesAreValid =
            check.Finite(control.Pressure, "pressure")
            & check.NotNegative(control.Flow, "flow")
            & check.NotNegative(control.LossCoefficient, "setting")
            & check.Share(control.Opening, "opening")
            & check.That(control.Speed is null or (>= 0 and <= 10), "speed", "must be from 0 % to 1000 %.")
            & check.Finite(control.Above, "above")
            & check.Finite(control.Below, "below");
        if (!valuesAreValid || ControlKeys.Any(check.IsUnread))
        {
            return;
        }

        object?[] actions =
        [
            control.Mode,
            control.Pressure,
            control.Flow,
            control.Speed,
            control.LossCoefficient,
            control.Opening,
        ];
        _ =
            check.That(
                actions.Count(action => action is not null) == 1,
                "",
                "needs exactly one of status, pressure, flow, speed, setting and opening."
            )
            && check.That(
                link is null || control.Apply(link) is not null,
                "",
                $"sets something that {control.Link} does not have. Use the key that fits its kind, or 'status'."
            );
        check.That(
            control is { Node: null, Above: null, Below: null }
                || (control.Node is not null && control.Above is null != control.Below is null),
            "",
            "needs a 'node' with either 'above' or 'below', or none of the three."
        );
    }

    private static void CheckShift(Checker check, Shift shift)
    {
        check.Positive(shift.Duration, "duration");
        for (int index = 0; index < shift.Run.Length; index++)
        {
            check.Refers(shift.Run[index] ?? "", check.Network.Irrigators, $"run.{index + 1}", "block or lateral");
        }
    }
}
