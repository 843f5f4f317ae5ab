namespace NetSim.Formats;

/// <summary>
/// Writes the lines of [OPTIONS] that follow from the network. <see cref="InpKeptWriter"/> adds any other options that
/// an imported model came with.
/// </summary>
internal sealed class InpOptionsWriter(InpDraft draft, InpOutletOptions outletOptions)
{
    private readonly InpUnits units = draft.Units;

    /// <summary>Writes the options. The viscosity is the kinematic viscosity of the network's water, m²/s.</summary>
    /// <exception cref="InputException">EPANET does not allow the network's law of pressure-driven demand.</exception>
    public void Write(double viscosity)
    {
        Add("UNITS", EpanetFlowUnits.Names[(int)units.FlowUnit]);
        Add("HEADLOSS", InpOptions.FrictionNames[Array.IndexOf(InpOptions.FrictionLaws, draft.Friction)]);
        Add("VISCOSITY", ViscosityOption(viscosity));
        if (!draft.IsImported)
        {
            // EPANET tests convergence on the sum of all flows. With its default accuracy, it can stop while the flows
            // of single emitters are still far from right.
            Add("ACCURACY", "0.0001");
        }

        Add("EMITTER EXPONENT", outletOptions.EmitterExponent);

        // EPANET before 2.3 does not know this option, so it is written only when it differs from the default, YES.
        if (!outletOptions.AllowsBackflow)
        {
            Add("BACKFLOW ALLOWED", "NO");
        }

        if (outletOptions.DemandLaw is PressureDrivenDemand law)
        {
            WriteDemandLaw(law);
        }
    }

    private void WriteDemandLaw(PressureDrivenDemand law)
    {
        const double Rounding = 1e-9;

        double minimum = law.Minimum / units.Pressure;
        double required = law.Required / units.Pressure;
        double spareRange = required - minimum - InpOptions.LeastPressureRange;
        if (minimum < 0 || spareRange < -Rounding)
        {
            throw InpRefusal.For(
                "pressure_driven",
                "EPANET needs a 'minimum' of zero or more, and a 'required' that is higher by at least "
                    + $"{InpText.Digits(InpOptions.LeastPressureRange * units.Pressure)} m. Change them to suit."
            );
        }

        Add("DEMAND MODEL", "PDA");
        Add("MINIMUM PRESSURE", minimum);

        // The least range is EPANET's default. If it were written out, rounding could make EPANET find it too narrow.
        if (spareRange > Rounding)
        {
            Add("REQUIRED PRESSURE", required);
        }

        Add("PRESSURE EXPONENT", law.Exponent);
    }

    /// <summary>
    /// The value of the VISCOSITY option. It is normally the ratio to EPANET's reference viscosity. EPANET would read a
    /// very small ratio as an absolute viscosity, so in that case the absolute viscosity is given, in the file's units.
    /// </summary>
    private double ViscosityOption(double viscosity)
    {
        double relative = viscosity / InpOptions.ReferenceViscosity;
        if (relative > InpOptions.RelativeViscosityThreshold)
        {
            return relative;
        }

        return viscosity / (units.Length * units.Length);
    }

    private void Add(string option, object value) => draft.Text.Add(InpSection.Options, option, value);
}
