using NetSim.Hydraulics;

namespace NetSim.Looped;

/// <summary>
/// A few lines that are solved side by side, with their heads and flows. Each line has one lane (one slot) of the
/// processor's vectors, and the longest line has the first. A sweep takes one Newton step along all of them at once.
/// Position i holds outlet i of each line and the reach before it. The last position holds the tails, which are the
/// reaches past the last outlets. A shorter line is padded with reaches of no length and no outlet, which pass heads
/// and flows on exactly unchanged.
/// <para>
/// The value for a position and a lane is at position × width + lane. Heads and flows are the whole state, 16 bytes an
/// outlet. Everything else is worked out again in the processor's cache at each sweep, which is faster than fetching it
/// from main memory.
/// </para>
/// </summary>
internal sealed unsafe class Bundle
{
    /// <summary>
    /// The index of the line in each lane. The last bundle may have fewer lines than there are lanes.
    /// </summary>
    public readonly int[] Lines;

    public readonly BundleShape Shape;

    /// <summary>The head at each outlet, m.</summary>
    public readonly double* Heads;

    /// <summary>The flow in each reach, m³/s.</summary>
    public readonly double* Flows;

    /// <summary>
    /// The level of each nozzle, m. It is null except on uneven ground, where gathering the levels into their lanes
    /// again would take a quarter of a sweep.
    /// </summary>
    public readonly double* NozzleLevels;

    /// <summary>False until the heads and flows have been given values to start from.</summary>
    public bool IsSeeded;

    public Bundle(int[] lines, BundleShape shape, int width, PinnedMemory memory)
    {
        Lines = lines;
        Shape = shape;
        long arrayLength = ArrayLength(shape.LineShapes, width);
        Heads = memory.Take(DoublesNeeded(shape.LineShapes, width));
        Flows = Heads + arrayLength;
        NozzleLevels = IsOnUnevenGround(shape.LineShapes) ? Flows + arrayLength : null;
    }

    /// <summary>The length of each of a bundle's arrays: every position in every lane, padding included.</summary>
    public static long ArrayLength(LineShape[] shapes, int width) => (shapes[0].Count + 1L) * width;

    /// <summary>The memory that a bundle of these lines takes.</summary>
    public static long DoublesNeeded(LineShape[] shapes, int width)
    {
        // The arrays are the heads, the flows and, on uneven ground, the nozzle levels.
        int arrayCount = IsOnUnevenGround(shapes) ? 3 : 2;
        return arrayCount * ArrayLength(shapes, width);
    }

    private static bool IsOnUnevenGround(LineShape[] shapes) => Array.Exists(shapes, shape => shape.Rises is not null);
}
