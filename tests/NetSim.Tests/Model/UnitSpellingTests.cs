namespace NetSim.Tests;

/// <summary>Units as irrigation engineers type them. The sizes are those of NIST Special Publication 811.</summary>
public class UnitSpellingTests
{
    private const double PascalsInMetre = 9806.65;

    [Theory]
    [InlineData("dm3/s", 1e-3)]
    [InlineData("dm³/min", 1e-3 / 60)]
    [InlineData("kL/h", 1.0 / 3600)]
    [InlineData("KLD", 1.0 / 86_400)]
    [InlineData("hl/h", 0.1 / 3600)]
    [InlineData("cc/min", 1e-6 / 60)]
    [InlineData("L s-1", 1e-3)]
    [InlineData("m³·h⁻¹", 1.0 / 3600)]
    [InlineData("cubic metres per hour", 1.0 / 3600)]
    [InlineData("gpd", 4.381264e-8)]
    [InlineData("Mgal/d", 4.381264e-2)]
    [InlineData("igph", 4.54609e-3 / 3600)]
    [InlineData("cfm", 4.719474e-4)]
    [InlineData("ac-in/hr", 102.79015 / 3600)]
    [InlineData("mL/d", 1e-6 / 86_400)]
    [InlineData("mL per day", 1e-6 / 86_400)]
    [InlineData("ml/min", 1e-6 / 60)]
    [InlineData("ML/h", 1e3 / 3600)]
    [InlineData("ML/d", 1e3 / 86_400)]
    [InlineData("ML/DAY", 1e3 / 86_400)]
    [InlineData("Ml/d", 1e3 / 86_400)]
    [InlineData("ml/d", 1e3 / 86_400)]
    [InlineData("MLD", 1e3 / 86_400)]
    public void A_flow_has_its_size(string unit, double cubicMetresPerSecond) =>
        Assert.Equal(1, Si.Parse($"1 {unit}", Dimension.Flow) / cubicMetresPerSecond, 1e-6);

    [Theory]
    [InlineData("N/mm2", 1e6)]
    [InlineData("kN/m²", 1e3)]
    [InlineData("kN/mm2", 1e9)]
    [InlineData("N/cm2", 1e4)]
    [InlineData("MPA", 1e6)]
    [InlineData("mpa", 1e6)]
    [InlineData("bar (g)", 1e5)]
    [InlineData("kp/cm2", 9.80665e4)]
    [InlineData("lbf/in2", 6894.757)]
    [InlineData("ksi", 6.894757e6)]
    [InlineData("psf", 47.88026)]
    [InlineData("mmHg", 133.3224)]
    [InlineData("inHg", 3386.389)]
    [InlineData("in H2O", 249.0889)]
    [InlineData("ft of head", 2989.067)]
    [InlineData("mWS", 9806.65)]
    public void A_pressure_has_its_size(string unit, double pascals) =>
        Assert.Equal(1, Si.Parse($"1 {unit}", Dimension.Pressure) * PascalsInMetre / pascals, 1e-6);

    [Theory]
    [InlineData("MM", Dimension.Length, 1e-3)]
    [InlineData("Mm", Dimension.Length, 1e-3)]
    [InlineData("thou", Dimension.Length, 2.54e-5)]
    [InlineData("mL", Dimension.Volume, 1e-6)]
    [InlineData("ML", Dimension.Volume, 1e3)]
    [InlineData("MW", Dimension.Power, 1e6)]
    [InlineData("CV", Dimension.Power, 735.4988)]
    [InlineData("mph", Dimension.Velocity, 0.44704)]
    [InlineData("ft/100 ft", Dimension.Slope, 0.01)]
    [InlineData("Mg/m3", Dimension.Density, 1000)]
    [InlineData("mPa", Dimension.Pressure, 101.97162)]
    public void Other_units_have_their_sizes(string unit, Dimension dimension, double si) =>
        Assert.Equal(1, Si.Parse($"1 {unit}", dimension) / si, 1e-6);

    [Theory]
    [InlineData("mW", Dimension.Power, "milliwatts", "megawatts")]
    [InlineData("ML/MIN", Dimension.Flow, "millilitres", "megalitres")]
    public void A_unit_that_may_be_milli_or_mega_is_refused(string unit, Dimension dimension, string one, string other)
    {
        string message = Assert.Throws<FormatException>(() => Si.Parse($"1 {unit}", dimension)).Message;

        Assert.Contains(one, message);
        Assert.Contains(other, message);
    }

    [Theory]
    [InlineData("1 ml/d", true)]
    [InlineData("1mL/day", true)]
    [InlineData("1 Mm", true)]
    [InlineData("1 mPa", true)]
    [InlineData("1 mg/m³", true)]
    [InlineData("1 ML/d", false)]
    [InlineData("1 ml/min", false)]
    [InlineData("1 mgd", false)]
    public void Only_a_doubtful_unit_is_remarked_on(string text, bool isDoubtful) =>
        Assert.Equal(isDoubtful, QuantityText.DoubtAbout(text) is not null);

    [Fact]
    public void A_network_with_a_doubtful_unit_opens_with_one_warning_that_names_both_meanings()
    {
        string yaml = Samples.Orchard.Replace("demand: 1 L/s", "demand: 0.0864 ml/d");

        Outcome outcome = Run.Solve(yaml);

        string message = Assert.Single(outcome.Findings("doubtful-unit")).Text("message");
        Assert.Contains("junctions.A.demand: 'ml/d' was read as megalitres", message);
        Assert.Contains("millilitres", message);
    }

    [Theory]
    [InlineData("hm3/s", Dimension.Flow)]
    [InlineData("dL/s", Dimension.Flow)]
    [InlineData("L/m", Dimension.Flow)]
    [InlineData("psia", Dimension.Pressure)]
    [InlineData("nm", Dimension.Length)]
    public void An_unknown_unit_is_not_taken_for_one_of_another_size(string unit, Dimension dimension)
    {
        string message = Assert.Throws<FormatException>(() => Si.Parse($"1 {unit}", dimension)).Message;

        Assert.Contains($"'{unit}' is not known", message);
        Assert.DoesNotContain("Did you mean", message);
    }
}
