namespace NetSim.Tests;

/// <summary>The laws written out plainly from their published forms, sharing no code with the product.</summary>
internal static class Textbook
{
    public const double G = 9.80665;
    public const double Viscosity = 1.004e-6;

    public static double VelocityHead(double flow, double diameter) =>
        Math.Pow(flow / (Math.PI * diameter * diameter / 4), 2) / (2 * G);

    public static double SwameeJain(double re, double relativeRoughness) =>
        0.25 / Math.Pow(Math.Log10((relativeRoughness / 3.7) + (5.74 / Math.Pow(re, 0.9))), 2);

    public static double DarcyFactor(double re, double relativeRoughness)
    {
        if (re <= 2000 || re >= 4000)
        {
            return re <= 2000 ? 64 / re : SwameeJain(re, relativeRoughness);
        }

        var t = (re - 2000) / 2000;
        var endSlope = (SwameeJain(4000.5, relativeRoughness) - SwameeJain(3999.5, relativeRoughness)) * 2000;
        return ((1 + (2 * t)) * (1 - t) * (1 - t) * 0.032)
            + (t * (1 - t) * (1 - t) * -0.032)
            + (t * t * (3 - (2 * t)) * SwameeJain(4000, relativeRoughness))
            + (t * t * (t - 1) * endSlope);
    }

    public static double PipeLoss(
        PipeType type,
        FrictionLaw law,
        double length,
        double k,
        double flow,
        double viscosity = Viscosity
    )
    {
        var (q, d) = (Math.Abs(flow), type.Diameter);
        var friction =
            q < 1e-100 ? 0
            : type.DarcyFactor is double f ? f * length / d * VelocityHead(q, d)
            : (type.Friction ?? law) switch
            {
                FrictionLaw.HazenWilliams => 4.727
                    * length
                    * Math.Pow(q / Math.Pow(0.3048, 3) / type.HazenWilliamsC.Value, 1.852)
                    / Math.Pow(d / 0.3048, 4.871),
                FrictionLaw.Scobey => 4.1e6
                    * type.ScobeyKs.Value
                    * length
                    * Math.Pow(q * 1000, 1.9)
                    / Math.Pow(d * 1000, 4.9),
                FrictionLaw.Manning => length
                    * Math.Pow(type.ManningN.Value * q / (Math.PI * d * d / 4) / Math.Pow(d / 4, 2.0 / 3), 2),
                _ => DarcyFactor(4 * q / (Math.PI * d * viscosity), type.Roughness.Value / d)
                    * length
                    / d
                    * VelocityHead(q, d),
            };
        return Math.CopySign(friction + (k * VelocityHead(q, d)), flow);
    }

    public static double OutletFlow(OutletType type, double pressure)
    {
        if (pressure < 0 && type.Backflow)
        {
            return -OutletFlow(type, -pressure);
        }

        if (pressure <= type.ClosesBelow)
        {
            return 0;
        }

        if (type.Regulator is double setting)
        {
            pressure = Math.Min(setting, pressure * setting / (setting + type.RegulatorLoss));
        }

        return type.Compensating is { } range
            ? type.Flow * Math.Min(1, Math.Sqrt(pressure / range.Lower))
            : type.Flow * Math.Pow(pressure / (type.At ?? 1), type.Exponent ?? 0.5);
    }

    /// <summary>What a whole pipe leaks at one pressure, by the law of fixed and variable areas.</summary>
    public static double Leakage(Pipe pipe, double pressure)
    {
        var head = Math.Max(pressure, 0);
        var area = (pipe.LeakArea + (pipe.LeakExpansion * head)) * pipe.Length / 100;
        return 0.6 * area * Math.Sqrt(2 * G * head);
    }

    public static double PumpHead(Pump pump, double flow)
    {
        var (s, q) = (pump.Speed, Math.Max(flow, 0) / pump.Speed);
        if (pump.Power is double power)
        {
            return s * s * power / (1000 * G * q);
        }

        CurvePoint[] c = pump.Curve is [var one] ? [new(0, 1.33334 * one.Y), one, new(2 * one.X, 0)] : [.. pump.Curve];
        if (c is not [{ X: 0 }, _, _])
        {
            return s * s * Lines(c, Math.Max(q, c[0].X));
        }

        var exponent = Math.Log((c[0].Y - c[2].Y) / (c[0].Y - c[1].Y)) / Math.Log(c[2].X / c[1].X);
        return s * s * (c[0].Y - ((c[0].Y - c[1].Y) * Math.Pow(q / c[1].X, exponent)));
    }

    public static double Lines(IReadOnlyList<CurvePoint> points, double x)
    {
        var i = 1;
        while (i < points.Count - 1 && x > points[i].X)
        {
            i++;
        }

        return points[i - 1].Y
            + ((points[i].Y - points[i - 1].Y) * (x - points[i - 1].X) / (points[i].X - points[i - 1].X));
    }

    /// <summary>The root of a rising function.</summary>
    public static double Bisect(Func<double, double> f, double low, double high)
    {
        for (var i = 0; i < 200; i++)
        {
            (low, high) = f((low + high) / 2) < 0 ? ((low + high) / 2, high) : (low, (low + high) / 2);
        }

        return low;
    }
}
