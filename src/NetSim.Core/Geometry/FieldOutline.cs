using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Valid;
using static System.FormattableString;

namespace NetSim;

/// <summary>Checks that the boundary of a field, or one of its holes, encloses a piece of land.</summary>
/// <param name="ring">The outline in the frame of the rows.</param>
/// <param name="frame">That frame, by which a message gives a place in the user's coordinates.</param>
/// <param name="key">The key of the block that gives the outline.</param>
/// <param name="name">What a message calls the outline.</param>
internal sealed class FieldOutline(Ring ring, RowFrame frame, string key, string name)
{
    /// <summary>A loop of a track is noise if all that it encloses lies within this distance of the track, m.</summary>
    private const double WidestNoise = 1;

    /// <summary>An outline of fewer corners was typed or clicked, so any crossing in it is a slip.</summary>
    private const int FewestPointsOfTrack = 30;

    /// <summary>Loops are looked for on a row line at every <see cref="WidestNoise"/>, up to this many lines.</summary>
    private const int MostLinesSearched = 2000;

    /// <summary>An area under this is only rounding, m².</summary>
    private const double LeastArea = 1e-4;

    public Ring Ring => ring;

    /// <summary>The boundary, and then each hole.</summary>
    public static List<FieldOutline> AllOf(FieldLand land, RowFrame frame)
    {
        List<FieldOutline> outlines = [new FieldOutline(land.Boundary, frame, "boundary", "the boundary")];
        for (int index = 0; index < land.Holes.Count; index++)
        {
            outlines.Add(new FieldOutline(land.Holes[index], frame, "holes", HoleName(index)));
        }

        return outlines;
    }

    /// <summary>The refusal of the hole with this index, from 0, for lying wholly outside the boundary.</summary>
    public static FieldRefusedException HoleOutside(int index) =>
        new("holes", $"{HoleName(index)} lies outside the boundary. Move it, or take it out.");

    /// <exception cref="FieldRefusedException">The outline has fewer than three corners.</exception>
    public void RequireThreeCorners()
    {
        // Three corners and the repeat of the first make the smallest ring.
        if (ring.Corners.Length < 4)
        {
            string tooFew = $"{name} needs three or more corners, as in [[0, 0], [120, 0], [100, 80]].";
            throw new FieldRefusedException(key, tooFew);
        }
    }

    /// <summary>True if the outline neither crosses nor touches itself. This is slow for a long, noisy track.</summary>
    public bool IsSimple() => FindCrossing() is null;

    /// <exception cref="FieldRefusedException">The outline crosses itself by more than noise explains.</exception>
    public void RequireOnceAround()
    {
        // An outline that lies on one straight line has no loop to find, and encloses nothing.
        bool mayBeNoisy = ring.Corners.Length > FewestPointsOfTrack && Math.Abs(ring.SignedArea) >= LeastArea;
        Coordinate? place = mayBeNoisy ? FindWideLoop() : FindCrossing();
        if (place is null)
        {
            return;
        }

        string where = Projection.Name(frame.Coordinates, frame.Place(place.X, place.Y));
        string fault = mayBeNoisy ? $"crosses itself in a loop around {where}" : $"crosses itself at {where}";
        throw new FieldRefusedException(key, $"{name} {fault}. List its corners in order, once around.");
    }

    private static string HoleName(int index) => Invariant($"hole {index + 1}");

    private Coordinate? FindCrossing() =>
        new IsValidOp(new Polygon(new LinearRing(ring.Corners))).ValidationError?.Coordinate;

    /// <summary>A place inside a loop of the outline that is too wide for noise, or null if there is none.</summary>
    private Coordinate? FindWideLoop()
    {
        var clipper = new RowClipper([ring], holes: []);
        var noise = new EdgeStrip([ring], WidestNoise);
        int lines = (int)Math.Min(Math.Ceiling(ring.Box.Height / WidestNoise), MostLinesSearched);
        for (int line = 0; line < lines; line++)
        {
            double across = ring.Box.MinY + (ring.Box.Height * (line + 0.5) / lines);
            List<RowPart> looped = clipper.InsideLoops(across);
            if (looped.Count > 0 && RowParts.Without(looped, noise.Clip(across)) is [RowPart wide, ..])
            {
                return new Coordinate((wide.From + wide.To) / 2, across);
            }
        }

        return null;
    }
}
