namespace NetSim.Formats;

/// <summary>
/// Reads the word that says what happens to a link, on a line of [STATUS] or [CONTROLS]. The word is OPEN, CLOSED,
/// ACTIVE, or a number whose meaning depends on the kind of link.
/// </summary>
internal static class InpLinkAction
{
    /// <summary>
    /// Returns the action as a control with no id and no condition. Returns null if the word is a number and the link
    /// is a valve with a loss curve, because such a valve has no setting.
    /// </summary>
    public static Control? Read(InpLine line, int word, Link link, InpUnits units)
    {
        var action = new Control { Id = "", Link = link.Id };
        if (ReadMode(line, word) is LinkMode mode)
        {
            return action with { Mode = mode };
        }

        double setting = line.Value(word, "status (OPEN, CLOSED or a setting)");
        if (link is FlowControlValve or ThrottleValve)
        {
            setting = InpValveReader.AtLeastZero(line, setting);
        }

        return link switch
        {
            // A pipe has no setting, so a number only shuts it or opens it.
            Pipe => action with { Mode = setting == 0 ? LinkMode.Closed : LinkMode.Open },
            Pump => action with { Speed = setting },
            FlowControlValve => action with { Flow = setting * units.Flow },

            // A throttle valve with no Setting was a positional valve (PCV) in the file, so the number is its opening.
            ThrottleValve { Setting: null } => action with { Opening = InpValveReader.OpeningOf(setting) },
            ThrottleValve => action with { LossCoefficient = setting },
            // The valves that remain are set by a pressure: PRV, PSV and PBV.
            BoredValve => action with { Pressure = setting * units.Pressure },
            _ => null,
        };
    }

    /// <summary>The mode that a word names, or null if the word should be a number.</summary>
    public static LinkMode? ReadMode(InpLine line, int word)
    {
        if (line.Is(word, "OPEN"))
        {
            return LinkMode.Open;
        }

        if (line.Is(word, "CLOSE"))
        {
            return LinkMode.Closed;
        }

        return line.Is(word, "ACTIVE") ? LinkMode.Automatic : null;
    }
}
