namespace NetSim.Tests;

/// <summary>
/// Shows that the checks which <see cref="ManualTests"/> makes of a page do fail when the page is wrong.
/// </summary>
public class ManualCheckTests
{
    private const string Printed = """
        farm: solved in 0.221 s (looped)
        flow 3.13 L/s, cost 1,516, iterations 3, head residual 5.06e-13 m,
          mass balance 0 L/s

        blocks  min p    EU
                    m     %
        beds    11.89  93.1
        lawn    -0.44  98.7

        """;

    [Theory]
    [InlineData(Printed)]
    [InlineData("farm: solved in 12.5 s (looped)\n...")]
    [InlineData("...\nbeds    11.89  93.1\n...")]
    [InlineData("...\nblocks  min p    EU\n...\nlawn    -0.44  98.7")]
    [InlineData("...\nflow 3.13 L/s, cost 1,516, iterations 3,\n  head residual 0 m, mass balance -2e-15 L/s\n...")]
    public void Output_may_leave_out_lines_and_differ_in_timing_and_noise(string shown) =>
        Assert.Null(ShownOutput.Difference(shown, Printed));

    [Theory]
    [InlineData("...\nbeds    11.88  93.1\n...")]
    [InlineData("...\nlawn    -0.44  98.7\n...\nbeds    11.89  93.1\n...")]
    [InlineData("...\nblocks  min p    EU\nbeds    11.89  93.1\n...")]
    [InlineData("beds    11.89  93.1\n...")]
    [InlineData("...\nbeds    11.89  93.1")]
    [InlineData("farm: solved in 0.221 s (looped)")]
    [InlineData("...\nflow 3.13 L/s, cost 1,516, iterations 3, head residual 0.5 m,\n...")]
    [InlineData("...")]
    public void Output_that_is_wrong_out_of_order_or_silently_cut_is_refused(string shown) =>
        Assert.NotNull(ShownOutput.Difference(shown, Printed));

    [Theory]
    [InlineData("It draws 3.13 L/s, and costs 1,516.", "")]
    [InlineData("7. C2OD gives from −0.44 to 11.89 m in [set-9](page-2.md), and 93.1\n%.", "")]
    [InlineData("The EU is 93.2 %.", "93.2 %")]
    [InlineData("The EU is 93%.", "93 %")]
    [InlineData("The EU is 11.89 %.", "11.89 %")]
    [InlineData("It draws 3.13 L/h.", "3.13 L/h")]
    [InlineData("It has from 0.44 to 11.89 m.", "0.44 m")]
    [InlineData("It costs 1,517.", "1517")]
    public void A_figure_needs_a_source_with_its_value_and_its_unit(string prose, string unsupported) =>
        Assert.Equal(unsupported, string.Join(", ", QuotedFigures.Unsupported(prose, [Printed])));
}
