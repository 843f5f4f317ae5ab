namespace NetSim.Formats;

/// <summary>
/// What can be doubtful about a line of an EPANET file that can still be read. These doubts concern how the line is
/// written, so they are gone once the model has been converted. For doubtful values, which stay in the network, see
/// <see cref="DoubtfulValues"/>.
/// </summary>
internal static class InpDoubts
{
    private const string LineIsIgnored = "The line is ignored, as in EPANET.";

    public static Doubt ShortLinkLine =>
        OfLine("A line is too short to define a link", $"{LineIsIgnored} If the link exists, complete the line.");

    public static Doubt MissingValveSetting => OfLine("A valve has no setting", "It is set to 0, as in EPANET.");

    public static Doubt NegativeSetting =>
        OfLine("The setting of an FCV, a TCV or a PCV is negative", "It counts as 0. Check its sign.");

    public static Doubt FallingEndOfCurve =>
        OfLine(
            "The last segment of a GPV's curve falls",
            "As in EPANET, the loss there is the constant that the segment would give at zero flow. Check the curve."
        );

    public static Doubt OpeningBeyondCurve =>
        OfLine(
            "A PCV is opened beyond the last point of its curve",
            "As in EPANET, the curve goes on along the line from (1 %, 1 %) through that point. End it at 100 %."
        );

    public static Doubt OpeningCurveOutOfRange =>
        OfLine(
            "A PCV's curve has a negative value, or an opening over 100 %",
            "Only the part from 0 % to 100 % is used. Check the curve."
        );

    public static Doubt OldPumpLine =>
        OfLine(
            "A pump has bare numbers, as in EPANET 1, which EPANET 2.3 refuses",
            "They are read as a power, as a head and its flow, or as the shutoff head and two such pairs."
        );

    public static Doubt PowerBesideCurve =>
        OfLine("A pump has both a HEAD curve and a POWER", "The curve is used, as in EPANET. Take one of them out.");

    public static Doubt NegativeSpeedPattern =>
        OfLine(
            "A pump's pattern gives it a negative speed at time zero",
            "The pump is stopped. EPANET gives flows that mean nothing. Check the pattern."
        );

    public static Doubt KeywordWithoutValue =>
        OfLine("A pump's line ends with a word that has no value after it", "The word is ignored, as in EPANET.");

    public static Doubt TankWithoutDiameter =>
        OfLine(
            "A tank with a volume curve has a diameter of 0",
            "As in EPANET, it counts as a reservoir, which is never full or empty. Give it any diameter."
        );

    public static Doubt OutflowAtSource =>
        OfLine("A demand or an emitter is at a reservoir or a tank", $"{LineIsIgnored} Put it on a junction.");

    public static Doubt StatusWithoutEffect =>
        OfLine(
            "A line of [STATUS] gives a number to a pipe or a GPV, which has no setting",
            "The number is ignored. Write OPEN or CLOSED."
        );

    public static Doubt EmptyStatusRange =>
        OfLine(
            "A line of [STATUS] has more than two words, and its first two span no link that it can change",
            $"{LineIsIgnored} For one link, give only its id and its status."
        );

    public static Doubt EfficiencyOfOtherLink =>
        OfLine("An efficiency curve is given to a link that is not a pump", "The line is ignored. Check the id.");

    public static Doubt LeakOfOtherLink =>
        OfLine("Leakage is given to a link that is not a pipe", $"{LineIsIgnored} Check the id.");

    public static Doubt OptionWithoutValue =>
        OfLine("An option has no value in the place where EPANET looks for one", $"{LineIsIgnored} Complete it.");

    public static Doubt LongPatternLine =>
        OfLine(
            "A line of a pattern has more than 39 multipliers",
            "The rest are ignored, as in EPANET. Put them on a further line that starts with the pattern's id."
        );

    public static Doubt NegativePatternStart =>
        OfLine("The patterns start at a negative time", "Whole steps are counted back from the end of each pattern.");

    public static Doubt FieldAfterSeconds =>
        OfLine("A time has more than hours, minutes and seconds", "The rest is ignored, as in EPANET.");

    public static Doubt SignAfterNumber =>
        OfLine("A number is followed by a sign that is no part of it", "The sign is ignored, as in EPANET.");

    public static Doubt EmptyQuotes =>
        OfLine("Empty quotes stand where a number belongs", "They count as 0, as in EPANET.");

    public static Doubt NotANumber =>
        OfLine("A minor loss, a least volume or a multiplier is given as NaN", "It has no effect. Give a number.");

    public static Doubt ControlOnReservoir =>
        ControlThatEpanetMisreads("EPANET 2.3.5 takes a control on a reservoir's level as always met");

    public static Doubt VolumeDoesNotRise =>
        ControlThatEpanetMisreads("EPANET 2.3.5 tests a tank's level by its volume curve, and this one does not rise");

    public static Doubt DisabledPressureControl =>
        ControlThatEpanetMisreads("EPANET 2.3.5 obeys a control on a junction's pressure even if it is DISABLED");

    public static Doubt PressureControlOfGpv =>
        ControlThatEpanetMisreads("EPANET 2.3.5 lets no control on a junction's pressure open or close a GPV");

    public static Doubt PressureControlOfPcv =>
        ControlThatEpanetMisreads(
            "EPANET 2.3.5 keeps the old loss of a PCV that a junction's pressure gives a new opening"
        );

    public static Doubt ClockRoundedDown =>
        ControlThatEpanetMisreads("EPANET 2.3.5 rounds a control's clock time down to a second before the start");

    public static Doubt UnreadPoint =>
        new("A point of the map does not have two numbers", "It is left off the map, as in EPANET.")
        {
            Code = "points-ignored",
            Severity = Severity.Info,
        };

    /// <param name="defaults">The values that stand in, such as "a roughness of 130".</param>
    public static Doubt ShortPipeLine(string defaults) =>
        OfLine("A pipe's line ends early", $"As in EPANET, the pipe gets {defaults}. Complete the line.");

    private static Doubt ControlThatEpanetMisreads(string cause) =>
        OfLine(cause, "NetSim follows the control as it is written, so the two results may differ.");

    private static Doubt OfLine(string cause, string outcome) => new(cause, outcome) { Code = "doubtful-line" };
}
