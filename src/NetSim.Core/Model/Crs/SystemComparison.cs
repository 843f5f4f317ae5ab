namespace NetSim;

/// <summary>How two coordinate systems differ.</summary>
/// <param name="Severity">An error where places in the two systems cannot be used together.</param>
/// <param name="Reason">A full sentence that says what differs, or what could not be compared.</param>
internal sealed record SystemDifference(Severity Severity, string Reason);

/// <summary>Compares two coordinate systems by what they define, and not by how their names are spelled.</summary>
internal static class SystemComparison
{
    /// <summary>Two ellipsoids whose radii differ by more than this are not the same ellipsoid, m.</summary>
    private const double RadiusTolerance = 1;

    /// <summary>This is a sixth of the difference between the US survey foot and the international foot, m.</summary>
    private const double UnitTolerance = 1e-7;

    /// <summary>The gravest difference, or null if the two agree in all that they both say.</summary>
    public static SystemDifference? Compare(CoordinateSystem first, CoordinateSystem second)
    {
        SystemDifference? ofDatums = CompareDatums(first.Datum, second.Datum);
        if (FindConflict(first, second) is { } conflict)
        {
            return new SystemDifference(Severity.Error, conflict);
        }

        if (ofDatums is { Severity: Severity.Error })
        {
            return ofDatums;
        }

        bool bothHaveCodes = first.Code is not null && second.Code is not null;
        if (bothHaveCodes && first.Code!.Equals(second.Code, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        bool bothHaveGrids = first.Grid is not null && second.Grid is not null;
        bool eitherIsInDegrees = first.Unit == Coordinates.Degrees || second.Unit == Coordinates.Degrees;
        if (bothHaveCodes && !bothHaveGrids && !eitherIsInDegrees)
        {
            return new SystemDifference(Severity.Error, "Their codes differ.");
        }

        if ((UnknownCode(first, second) ?? UnknownCode(second, first)) is { } unknown)
        {
            return new SystemDifference(Severity.Warning, $"NetSim does not know {unknown}, and cannot compare them.");
        }

        bool bothHaveDatums = first.Datum is not null && second.Datum is not null;
        if (ofDatums is null && bothHaveDatums && !bothHaveGrids && !eitherIsInDegrees)
        {
            return new SystemDifference(
                Severity.Info,
                "They have one datum and unit, and NetSim cannot compare zones."
            );
        }

        return ofDatums;
    }

    private static string? FindConflict(CoordinateSystem first, CoordinateSystem second)
    {
        if (first.Unit is { } firstUnit && second.Unit is { } secondUnit && firstUnit != secondUnit)
        {
            return "Their units differ.";
        }

        if (
            first.UnitLength is { } length
            && second.UnitLength is { } other
            && Math.Abs(length - other) > UnitTolerance
        )
        {
            return "Their feet differ, as the US survey foot does from the international foot.";
        }

        if (first.Grid is not null && second.Grid is not null && !first.Grid.Matches(second.Grid))
        {
            return "Their zones or projections differ.";
        }

        return null;
    }

    /// <summary>
    /// The code of a system of which nothing else is known, if the other system says something that it may contradict.
    /// </summary>
    private static string? UnknownCode(CoordinateSystem system, CoordinateSystem other)
    {
        // A Mercator projection is refused by itself, and needs no warning too.
        bool isUnknown = system is { Unit: null, StretchesLengths: false };
        bool otherSaysMore = other.Datum is not null || other.Unit == Coordinates.Degrees;
        return isUnknown && otherSaysMore ? system.Code : null;
    }

    private static SystemDifference? CompareDatums(Datum? first, Datum? second)
    {
        if (first is null || second is null || first == second)
        {
            return null;
        }

        string both = $"Their datums, {first.Name} and {second.Name},";
        if (first.IsNearWgs84 == true && second.IsNearWgs84 == true)
        {
            return new SystemDifference(Severity.Info, $"{both} are within about 2 m of each other.");
        }

        bool onlyOneIsNear = first.IsNearWgs84 is { } isNear && second.IsNearWgs84 == !isNear;
        bool ellipsoidsDiffer =
            first.EquatorialRadius is { } radius
            && second.EquatorialRadius is { } otherRadius
            && Math.Abs(radius - otherRadius) > RadiusTolerance;
        if ((first.IsKnown && second.IsKnown) || onlyOneIsNear || ellipsoidsDiffer)
        {
            return new SystemDifference(Severity.Error, $"{both} differ, which can move a place by 100 m or more.");
        }

        return new SystemDifference(Severity.Warning, $"{both} may differ, and NetSim cannot tell by how much.");
    }
}
