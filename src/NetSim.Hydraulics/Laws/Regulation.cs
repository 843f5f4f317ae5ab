namespace NetSim.Hydraulics;

/// <summary>What a control valve holds at its setting while it is active. Later versions may add kinds.</summary>
public enum Regulation : byte
{
    None,

    /// <summary>The head after the valve does not rise above the setting, as with a pressure-reducing valve.</summary>
    DownstreamHead,

    /// <summary>The head before the valve does not fall below the setting, as with a sustaining valve.</summary>
    UpstreamHead,

    /// <summary>The forward flow does not rise above the setting.</summary>
    Flow,
}
