namespace NetSim.Formats;

/// <summary>
/// Writes a network's controls to [CONTROLS], each as LINK, the link's id, an action and a condition.
/// </summary>
internal sealed class InpControlWriter(InpDraft draft)
{
    private readonly Network network = draft.Network;

    /// <exception cref="InputException">A control depends on the level of a reservoir.</exception>
    public void WriteAll()
    {
        foreach (Control control in network.Controls)
        {
            Link link = network.Links[control.Link];
            draft.Text.AddWithComment(
                InpSection.Controls,
                control.KeptText(InpKeptKey.Comment),
                "LINK",
                draft.LinkIds[link.Id],
                ActionOf(control, link),
                ConditionOf(control)
            );
        }
    }

    /// <summary>OPEN, CLOSED, or the speed or the setting that the link has once the control has acted.</summary>
    private string ActionOf(Control control, Link link)
    {
        if (control.Mode == LinkMode.Closed)
        {
            return "CLOSED";
        }

        bool hasNoSetting = link is Pipe or LossCurveValve;
        if (control.Mode == LinkMode.Open || hasNoSetting)
        {
            return "OPEN";
        }

        Link changed = control.Apply(link)!;
        double setting = changed is Pump pump ? pump.Speed : InpValveWriter.SettingOf((BoredValve)changed, draft.Units);
        return InpText.Digits(setting);
    }

    private string ConditionOf(Control control)
    {
        if (control.Node is not null)
        {
            return NodeCondition(control, network.Nodes[control.Node]);
        }

        if (control.KeptText(InpKeptKey.Clock) is string clock)
        {
            return $"AT CLOCKTIME {InpText.OneLine(clock)}";
        }

        return "AT TIME 0";
    }

    private string NodeCondition(Control control, Node node)
    {
        // EPANET treats a control on a reservoir's level as always met. Only a model that came from EPANET may keep
        // such a control.
        if (node is Reservoir && !draft.IsImported)
        {
            throw InpRefusal.For(
                $"controls.{control.Id}",
                "EPANET takes every control on a reservoir's level as met. Make the reservoir a tank."
            );
        }

        string comparison = control.Above is null ? "BELOW" : "ABOVE";
        double threshold = control.Above ?? control.Below!.Value;
        string value = InpText.Digits(threshold / draft.Units.ControlThresholdAt(node));
        return $"IF NODE {draft.NodeIds[node.Id]} {comparison} {value}";
    }
}
