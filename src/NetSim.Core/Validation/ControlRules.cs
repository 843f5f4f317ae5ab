namespace NetSim;

/// <summary>
/// The rules for a control. It must make exactly one change, of a kind that fits its link. Its condition must be either
/// complete, with a node and one threshold, or absent.
/// </summary>
internal static class ControlRules
{
    /// <summary>
    /// If the value at any of these keys could not be read from the file, the control's purpose is not known, so its
    /// change and its condition are not checked.
    /// </summary>
    private static readonly string[] Keys =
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

    public static void Check(Checker check, Control control)
    {
        Link? link = check.Refers(control.Link ?? "", check.Network.Links, "link", "pipe, pump or valve");
        check.Refers(control.Node, check.Network.Nodes, "node", "node");
        check.Defined(control.Mode.GetValueOrDefault(), "status");
        if (CheckValues(check, control) && !Keys.Any(check.IsUnread))
        {
            CheckChange(check, control, link);
            CheckCondition(check, control);
        }
    }

    private static bool CheckValues(Checker check, Control control)
    {
        bool valid = check.Finite(control.Pressure, "pressure");
        valid &= check.NotNegative(control.Flow, "flow");
        valid &= check.NotNegative(control.LossCoefficient, "setting");
        valid &= check.Share(control.Opening, "opening");
        valid &= PumpRules.CheckSpeed(check, control.Speed);
        valid &= check.Finite(control.Above, "above");
        valid &= check.Finite(control.Below, "below");
        return valid;
    }

    private static void CheckChange(Checker check, Control control, Link? link)
    {
        object?[] changes =
        [
            control.Mode,
            control.Pressure,
            control.Flow,
            control.Speed,
            control.LossCoefficient,
            control.Opening,
        ];
        if (changes.Count(change => change is not null) != 1)
        {
            check.Fail("", "needs exactly one of status, pressure, flow, speed, setting and opening.");
        }
        else if (link is not null && control.Apply(link) is null)
        {
            const string Remedy = "Use the key that fits its kind, or 'status'.";
            check.Fail("", $"sets something that {control.Link} does not have. {Remedy}");
        }
    }

    private static void CheckCondition(Checker check, Control control)
    {
        bool hasNoCondition = control is { Node: null, Above: null, Below: null };
        bool hasOneThreshold = control.Above.HasValue != control.Below.HasValue;
        check.That(
            hasNoCondition || (control.Node is not null && hasOneThreshold),
            "",
            "needs a 'node' with either 'above' or 'below', or none of the three."
        );
    }
}
