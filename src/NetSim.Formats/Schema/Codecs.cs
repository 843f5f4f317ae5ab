using System.Collections.Immutable;

namespace NetSim.Formats;

/// <summary>The kinds of value that the schema is made of.</summary>
internal static class Codecs
{
    public static readonly Codec<string> Text = new TextCodec();
    public static readonly Codec<int> Integer = new IntegerCodec();
    public static readonly Codec<bool> Flag = new FlagCodec();
    public static readonly Codec<DataMap> Data = new DataCodec();
    public static readonly Codec<double> Number = new QuantityCodec(UnitChoice.Plain);
    public static readonly Codec<double> Ratio = new QuantityCodec(UnitChoice.Ratio);
    public static readonly Codec<double> Fraction = new QuantityCodec(UnitChoice.Fraction);
    public static readonly Codec<double> Slope = new QuantityCodec(UnitChoice.Slope);
    public static readonly Codec<double> Length = new QuantityCodec(UnitChoice.Length);
    public static readonly Codec<double> Diameter = new QuantityCodec(UnitChoice.Diameter);
    public static readonly Codec<double> Flow = new QuantityCodec(UnitChoice.Flow);
    public static readonly Codec<double> Head = new QuantityCodec(UnitChoice.Head);
    public static readonly Codec<double> Pressure = new QuantityCodec(UnitChoice.Pressure);

    public static readonly Codec<FrictionLaw> Friction = new ChoiceCodec<FrictionLaw>(
        ["darcy-weisbach", "hazen-williams", "scobey", "manning"],
        [FrictionLaw.DarcyWeisbach, FrictionLaw.HazenWilliams, FrictionLaw.Scobey, FrictionLaw.Manning]
    );

    public static readonly Codec<PlanPoint> Pair = new PairCodec<PlanPoint>(
        new CoordinateCodec(),
        new CoordinateCodec(),
        "[120, 80]",
        (x, y) => new(x, y),
        point => (point.X, point.Y)
    );

    public static readonly Codec<PlanPoint> Point = new PointCodec();

    public static readonly Codec<ImmutableArray<PlanPoint>> Line = new LineCodec(GisKind.Line);

    public static readonly Codec<PressureRange> Range = new PairCodec<PressureRange>(
        Pressure,
        Pressure,
        "[0.5 bar, 4 bar]",
        (lower, upper) => new(lower, upper),
        range => (range.Lower, range.Upper)
    );

    public static Codec<ImmutableArray<CurvePoint>> Curve(Codec<double> x, Codec<double> y, string examplePoint) =>
        new ListCodec<CurvePoint>(
            new PairCodec<CurvePoint>(x, y, examplePoint, (px, py) => new(px, py), point => (point.X, point.Y))
        );
}
