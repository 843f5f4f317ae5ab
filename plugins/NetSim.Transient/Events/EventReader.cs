using static System.FormattableString;

namespace NetSim.Transient;

/// <summary>Reads the option 'events' against a network, noting every problem.</summary>
internal sealed class EventReader(SolveContext context, List<Problem> problems)
{
    private static readonly Dictionary<string, string[]> Actions = new(StringComparer.OrdinalIgnoreCase)
    {
        ["pump"] = ["trip", "speed"],
        ["valve"] = ["opening"],
        ["block"] = ["opening"],
        ["lateral"] = ["opening"],
        ["junction"] = ["demand", "burst"],
        ["shift"] = ["at", "over"],
    };

    private readonly Network network = context.Network;
    private readonly Scenario scenario = new();
    private string path = "";

    public Scenario Read()
    {
        DataNode? given = context.Options.Get(TransientOptions.Events);
        foreach (
            (int index, DataNode item) in (given as DataList ?? new DataList(given is null ? [] : [given])).Index()
        )
        {
            path = Invariant($"events.{index + 1}");
            if (
                item is DataMap map
                && map.Where(entry => Actions.ContainsKey(entry.Key)).ToArray() is [var subject]
                && map.Count > 1
            )
            {
                ReadEvent(map, subject);
            }
            else
            {
                Fail(
                    item.Location,
                    "",
                    $"needs one of {string.Join(", ", Actions.Keys)}, and what happens to it, as in {{pump: P1, trip: 1 s}}."
                );
            }
        }

        return scenario.Stretched(context.Options.Get(TransientOptions.Stretch));
    }

    private void Fail(SourceLocation location, string key, string message) =>
        problems.Add(
            new Problem
            {
                Location = location,
                Path = $"{path}.{key}".TrimEnd('.'),
                Message = message,
            }
        );

    private void ReadEvent(DataMap map, DataEntry subject)
    {
        (string kind, string[] allowed) = (subject.Key.ToLowerInvariant(), Actions[subject.Key]);
        DataEntry[] actions = [.. map.Where(entry => !ReferenceEquals(entry, subject))];
        if (
            Array.Find(actions, action => !allowed.Contains(action.Key, StringComparer.OrdinalIgnoreCase)) is
            { } unknown
        )
        {
            Fail(
                unknown.Location,
                unknown.Key,
                $"is not a key of an event for a {kind}. {Words.Suggest(unknown.Key, allowed)}"
            );
            return;
        }

        foreach (
            int index in kind switch
            {
                "pump" => Named<Link, Pump>(network.Links, subject),
                "valve" => Named<Link, Valve>(network.Links, subject),
                "junction" => Named<Node, Junction>(network.Nodes, subject),
                "shift" => Named<Shift, Shift>(network.Shifts, subject),
                _ => Named<Irrigator, Irrigator>(network.Irrigators, subject),
            }
        )
        {
            Array.ForEach(kind == "shift" ? [] : actions, action => ReadAction(kind, index, action));
            if (kind == "shift")
            {
                ChangeShift(network.Shifts[index], map, subject);
            }
        }
    }

    private void ReadAction(string kind, int index, DataEntry action)
    {
        switch (action.Key.ToLowerInvariant())
        {
            case "trip":
                Put(scenario.Trips, index, Time(action.Value, action.Key), action);
                break;
            case "speed":
                Put(scenario.Speeds, index, ScheduleOf(action, Dimension.Ratio, 2), action);
                break;
            case "opening":
                Put(
                    kind == "valve" ? scenario.Valves : scenario.Zones,
                    index,
                    ScheduleOf(action, Dimension.Ratio, kind == "valve" ? 10 : 1),
                    action
                );
                break;
            case "demand" when ((Junction)network.Nodes[index]).Demand == 0:
                Fail(
                    action.Location,
                    action.Key,
                    $"is a share of the junction's demand, and {network.Nodes[index].Id} has none. Give it one, and start the schedule from 100 %."
                );
                break;
            case "demand":
                Put(scenario.Demands, index, ScheduleOf(action, Dimension.Ratio, 20), action);
                break;
            default:
                Put(scenario.Bursts, index, ScheduleOf(action, Dimension.Area, 100), action);
                break;
        }
    }

    private void ChangeShift(Shift next, DataMap map, DataEntry subject)
    {
        if (map.FindKeyword("at") is not { } at || map.FindKeyword("over") is not { } over)
        {
            Fail(subject.Location, "", "needs 'at' and 'over': when the change starts, and how long the valves take.");
            return;
        }

        (double start, double span) = (Time(at.Value, at.Key), Time(over.Value, over.Key));
        foreach ((int zone, Irrigator irrigator) in network.Irrigators.Index().Where(zone => !zone.Item.Closed))
        {
            (double before, double after) = (
                context.Shift?.Run.Contains(irrigator.Id) == false ? 0 : 1,
                next.Run.Contains(irrigator.Id) ? 1 : 0
            );
            if (before != after)
            {
                Put(scenario.Zones, zone, new Schedule([new(start, before), new(start + span, after)]), subject);
            }
        }
    }

    private void Put<T>(Dictionary<int, T> events, int index, T value, DataEntry entry)
    {
        if (!events.TryAdd(index, value))
        {
            Fail(
                entry.Location,
                entry.Key,
                "is the second such event for one element. Put all its points in one schedule."
            );
        }
    }

    private int[] Named<TList, T>(ElementList<TList> list, DataEntry entry)
        where TList : Element
    {
        (string[] known, string[] names) = (
            [.. list.Where(element => element is T).Select(element => element.Id)],
            entry.Value is DataList items ? [.. items.Select(item => item.ToString()!)] : [entry.Value.ToString()!]
        );
        names = names is ["all"] && !known.Contains("all") && known.Length > 0 ? known : names;
        foreach (string name in names.Except(known))
        {
            Fail(
                entry.Location,
                entry.Key,
                known.Length == 0
                    ? $"the network has no {entry.Key}."
                    : $"there is no {entry.Key} '{Words.Clip(name)}'. {Words.Suggest(name, known)}"
            );
        }

        return [.. names.Intersect(known).Select(list.IndexOf)];
    }

    private double Time(DataNode node, string key) => Value(node, key, Dimension.Time, double.MaxValue);

    private double Value(DataNode node, string key, Dimension dimension, double most)
    {
        if (
            !ScalarParser.TryQuantity(node, dimension, out double value, out string? error)
            || value < 0
            || value > most
        )
        {
            Fail(
                node.Location,
                key,
                error
                    ?? (
                        value < 0
                            ? "must not be negative."
                            : $"'{node}' is too large.{(dimension == Dimension.Ratio ? " A bare number is a share of 1: write 0.5 or 50 %." : "")}"
                    )
            );
        }

        return value;
    }

    private Schedule ScheduleOf(DataEntry entry, Dimension dimension, double most)
    {
        if (entry.Value is not DataList { Count: > 0 } list || list.Any(point => point is not DataList { Count: 2 }))
        {
            Fail(
                entry.Location,
                entry.Key,
                $"needs points of time and value, as in {(dimension == Dimension.Area ? "[[8 s, 0 m2], [9 s, 0.002 m2]]" : "[[2 s, 100 %], [6 s, 0 %]]")}."
            );
            return new Schedule([default]);
        }

        CurvePoint[] points =
        [
            .. list.Cast<DataList>()
                .Select(point => new CurvePoint(
                    Time(point[0], entry.Key),
                    Value(point[1], entry.Key, dimension, most)
                )),
        ];
        foreach (
            int late in Enumerable
                .Range(1, points.Length - 1)
                .Where(index => points[index].X < points[index - 1].X)
                .Take(1)
        )
        {
            Fail(
                list[late].Location,
                entry.Key,
                Invariant(
                    $"is out of order: point {late + 1} is earlier than the one before it. Put the times in rising order."
                )
            );
        }

        return new Schedule(points);
    }
}
