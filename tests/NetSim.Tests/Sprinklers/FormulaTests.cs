namespace NetSim.Tests;

/// <summary>The tables of Sadeghi, Mousavi and Heidarpour, to their printed digits, and textbook values.</summary>
public class FormulaTests
{
    [Theory]
    [InlineData(5, 0.99392, 0.98816, 0.98268, 0.97747)]
    [InlineData(100, 0.99975, 0.99952, 0.99929, 0.99908)]
    public void The_table_of_c(int outlets, params double[] published) =>
        Assert.Equal(
            published,
            new[] { 0.05, 0.10, 0.15, 0.20 }.Select(difference =>
                Math.Round(LateralFormulas.OutflowRatio(outlets, difference), 5)
            )
        );

    [Theory]
    [InlineData(1, 0.6191, 0.4638, 0.4353, 0.3806, 0.3546, 0.3394, 0.3344)]
    [InlineData(2.0 / 3, 0.5429, 0.4151, 0.3949, 0.3593, 0.3437, 0.3349, 0.3321)]
    [InlineData(0.5, 0.4922, 0.3872, 0.3725, 0.3481, 0.3380, 0.3327, 0.3310)]
    public void The_table_of_Fa(double first, params double[] published) =>
        Assert.Equal(
            published,
            new[] { 2, 4, 5, 10, 20, 50, 100 }.Select(outlets =>
                Math.Round(LateralFormulas.UnequalOutflow(outlets, 2, first, 0.1), 4)
            )
        );

    [Theory]
    [InlineData(1, 0.3301, 0.3307, 0.3313, 0.3320)]
    [InlineData(1.75, 0.2626, 0.2634, 0.2642, 0.2651)]
    [InlineData(1.852, 0.2555, 0.2563, 0.2571, 0.2580)]
    [InlineData(2, 0.2458, 0.2466, 0.2475, 0.2483)]
    public void The_table_of_FaAVG(double exponent, params double[] published) =>
        Assert.Equal(
            published,
            new[] { 0.20, 0.15, 0.10, 0.05 }.Select(difference =>
                Math.Round(LateralFormulas.UnequalOutflowAverage(500, exponent, 1, difference), 4)
            )
        );

    [Theory]
    [InlineData(1, 0.423)]
    [InlineData(1.75, 0.382)]
    [InlineData(1.852, 0.377)]
    [InlineData(2, 0.370)]
    public void The_mean_pressure_lies_where_published(double exponent, double place)
    {
        Assert.Equal(place, LateralFormulas.MeanPressurePlace(exponent), 3);
        Assert.Equal((exponent + 1) / (exponent + 2), LateralFormulas.FrictionShare(place, exponent), 1e-3);
    }

    [Fact]
    public void Equal_outflows_give_the_older_factors()
    {
        Assert.Equal(LateralFormulas.Scaloppi(7, 2, 0.5), LateralFormulas.UnequalOutflow(7, 2, 0.5, 0), 1e-12);
        Assert.Equal(0, LateralFormulas.Anwar(1, 2, 1));

        // Two outlets lose 1 and 1/4, so the mean head is 1/8 above the end's.
        Assert.Equal(0.125 / 1.25, LateralFormulas.Anwar(2, 2, 1), 1e-12);
    }

    [Theory]
    [InlineData(2, 15.8, 0.020, 0.88, 26.66, 23.78)]
    [InlineData(-2, 13.3, 0.016, 2.58, 25.94, 25.36)]
    public void Example_2(
        double rise,
        double leastMillimetres,
        double diameter,
        double friction,
        double inlet,
        double end
    )
    {
        double Friction(double bore) =>
            LateralFormulas.Scaloppi(8, 1.852, 0.5) * LateralFormulas.HazenWilliamsLoss(8 * 120 / 3.6e6, bore, 45, 140);
        var byHand = LateralFormulas.KellerBliesner(25, Friction(diameter), 0, rise, tapered: false);

        Assert.Equal(
            leastMillimetres,
            1000 * Textbook.Bisect(bore => 5 - rise - (1.1 * Friction(bore)), 0.005, 0.05),
            0.01 * leastMillimetres
        );
        Assert.Equal(friction, Friction(diameter), 0.01 * friction);
        Assert.Equal(inlet, byHand, 0.02);
        Assert.Equal(end, byHand - Friction(diameter) - rise, 0.02);
    }
}
