using System.Collections.Immutable;

namespace NetSim;

/// <summary>Tells whether two blocks lie on one field, as the two arms of a manifold do.</summary>
internal static class SameLand
{
    /// <summary>Whether two fields have the same boundary and the same holes, in whatever order.</summary>
    public static bool Is(Field first, Field second)
    {
        if (ReferenceEquals(first, second))
        {
            return true;
        }

        return IsSameOutline(first.Boundary, second.Boundary)
            && HasEveryHoleOf(first, second)
            && HasEveryHoleOf(second, first);
    }

    private static bool HasEveryHoleOf(Field field, Field other) =>
        other.Holes.All(hole => field.Holes.Any(own => IsSameOutline(own, hole)));

    /// <summary>The same outline may be listed from any of its corners, and in either direction.</summary>
    private static bool IsSameOutline(ImmutableArray<PlanPoint> one, ImmutableArray<PlanPoint> other)
    {
        ReadOnlySpan<PlanPoint> first = WithoutClosingCorner(one);
        ReadOnlySpan<PlanPoint> second = WithoutClosingCorner(other);
        if (first.Length != second.Length)
        {
            return false;
        }

        for (int start = 0; start < second.Length; start++)
        {
            if (MatchesFrom(first, second, start, step: 1) || MatchesFrom(first, second, start, step: -1))
            {
                return true;
            }
        }

        return false;
    }

    private static bool MatchesFrom(ReadOnlySpan<PlanPoint> first, ReadOnlySpan<PlanPoint> second, int start, int step)
    {
        for (int index = 0; index < first.Length; index++)
        {
            if (first[index] != second[(start + (step * index) + second.Length) % second.Length])
            {
                return false;
            }
        }

        return true;
    }

    private static ReadOnlySpan<PlanPoint> WithoutClosingCorner(ImmutableArray<PlanPoint> corners) =>
        corners.Length > 1 && corners[0] == corners[^1] ? corners.AsSpan()[..^1] : corners.AsSpan();
}
