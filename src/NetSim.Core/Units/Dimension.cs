namespace NetSim;

/// <summary>What a value measures, which decides the units it may be typed in and the SI unit it is held in.</summary>
public enum Dimension
{
    /// <summary>A plain number, without a unit.</summary>
    Number,

    /// <summary>A share of 1, typed as 0.78 or 78 %.</summary>
    Ratio,

    /// <summary>Rise over length. It needs its unit, because a bare 0.5 could mean 0.5 % or 50 %.</summary>
    Slope,

    /// <summary>m.</summary>
    Length,

    /// <summary>m².</summary>
    Area,

    /// <summary>m³.</summary>
    Volume,

    /// <summary>s.</summary>
    Time,

    /// <summary>m³/s.</summary>
    Flow,

    /// <summary>Metres of water, at 9.80665 kPa a metre. Heads and pressures both.</summary>
    Pressure,

    /// <summary>m/s.</summary>
    Velocity,

    /// <summary>W.</summary>
    Power,

    /// <summary>°C.</summary>
    Temperature,

    /// <summary>Kinematic, m²/s.</summary>
    Viscosity,

    /// <summary>kg/m³.</summary>
    Density,

    /// <summary>A moment of inertia, kg·m².</summary>
    Inertia,

    /// <summary>Radians.</summary>
    Angle,
}
