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

    /// <summary>Held in m.</summary>
    Length,

    /// <summary>Held in m².</summary>
    Area,

    /// <summary>Held in m³.</summary>
    Volume,

    /// <summary>Held in s.</summary>
    Time,

    /// <summary>Held in m³/s.</summary>
    Flow,

    /// <summary>A head or a pressure. Both are held in metres of water, at 9.80665 kPa a metre.</summary>
    Pressure,

    /// <summary>Held in m/s.</summary>
    Velocity,

    /// <summary>Held in W.</summary>
    Power,

    /// <summary>Held in °C.</summary>
    Temperature,

    /// <summary>Kinematic viscosity, held in m²/s.</summary>
    Viscosity,

    /// <summary>Held in kg/m³.</summary>
    Density,

    /// <summary>A moment of inertia, held in kg·m².</summary>
    Inertia,

    /// <summary>Held in radians.</summary>
    Angle,
}
