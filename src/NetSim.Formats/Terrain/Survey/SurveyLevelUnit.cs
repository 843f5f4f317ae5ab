namespace NetSim.Formats;

/// <summary>Settles the unit of a survey's levels, from all that the survey and the network say of it.</summary>
/// <param name="source">The file, and what is known of it.</param>
/// <param name="layout">How the file is laid out.</param>
/// <param name="remarks">What the file's titles, comments and columns of units say.</param>
/// <param name="findings">Gets a warning where the unit is in doubt.</param>
internal sealed class SurveyLevelUnit(
    TerrainSource source,
    SurveyLayout layout,
    List<UnitRemark> remarks,
    List<Finding> findings
)
{
    private const string FindingCode = "survey-unit";

    /// <summary>The length of the unit, m.</summary>
    /// <param name="heading">The heading of the levels.</param>
    /// <param name="places">The unit of the survey's places, or null if nothing gives it.</param>
    /// <exception cref="InputException">Two sources disagree, or a unit is needed and none is given.</exception>
    public double Settle(SurveyHeading heading, Coordinates? places)
    {
        List<LevelUnit> stated = [.. source.LevelUnits];
        if (heading.UnitLength is { } length)
        {
            stated.Insert(0, new LevelUnit($"the heading {heading.Quoted} of {source.Path}", length));
        }

        stated.AddRange(RemarksOn(RemarkScope.Levels).Select(remark => remark.AsLevelUnit()));

        // A unit for the whole survey may be meant for its places alone, so it yields to any unit for the levels.
        List<UnitRemark> general = RemarksOn(RemarkScope.Survey);
        if (stated.Count == 0 && general.Exists(remark => remark.Length != 1))
        {
            stated.AddRange(general.Select(remark => remark.AsLevelUnit()));
        }

        double unit = LevelUnit.Settle(stated, places);
        if (stated.Count == 0 && FindDoubt(heading) is { } doubt)
        {
            Warn(
                $"{doubt} The levels are taken as metres. Give the terrain's 'unit', m or ft, as in "
                    + $"'terrain: {{file: {Path.GetFileName(source.Path)}, unit: ft}}'."
            );
        }

        if (places is null && general.Find(remark => UnitWords.IsFoot(remark.Length)) is { } inFeet)
        {
            Warn(
                $"{inFeet.Location}: {inFeet.Quoted} may apply to the places too, which are not taken as feet. "
                    + "Put 'coordinates: feet', 'metres' or 'degrees' at the top of the network file."
            );
        }

        return unit;
    }

    private List<UnitRemark> RemarksOn(RemarkScope scope) => remarks.FindAll(remark => remark.Scope == scope);

    /// <summary>A sentence on why levels with no stated unit may not be in metres, or null.</summary>
    private string? FindDoubt(SurveyHeading level)
    {
        if (SurveyVocabulary.HasUnknownUnit(level))
        {
            return $"{layout.Header}: the brackets of {level.Quoted} hold no unit that NetSim knows.";
        }

        SurveyHeading? inFeet = UnitWords.MayEndInFeet(level.Text)
            ? level
            : Array.Find(layout.Headings, heading => UnitWords.MentionFeet(heading.Text));
        if (inFeet is not null)
        {
            return $"{layout.Header}: the heading {inFeet.Quoted} suggests that the survey is in feet.";
        }

        return RemarksOn(RemarkScope.Unclear).FirstOrDefault() switch
        {
            null => null,
            { Length: null } remark => $"{remark.Location}: {remark.Quoted} is no unit that NetSim knows.",
            { } remark => $"{remark.Location}: {remark.Quoted} mentions feet, and may apply to the levels.",
        };
    }

    private void Warn(string message) => findings.Add(Finding.Warning(FindingCode, element: null, message));
}
