using System.Runtime.Intrinsics;

namespace NetSim.Looped;

/// <summary>
/// How values lie in vectors. A vector holds one double in each of its lanes, and the number of lanes is its width. A
/// struct such as <see cref="PipeLanes{T}"/> has the same fields in the same order whether they are doubles or vectors,
/// so code that is not generic can fill the struct of vectors one lane at a time.
/// </summary>
internal static unsafe class LaneLayout
{
    /// <summary>The width of the widest vector that this processor runs at full speed.</summary>
    public static int WidestVector
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
            {
                return 8;
            }

            return Vector256.IsHardwareAccelerated ? 4 : 2;
        }
    }

    /// <summary>How many vectors it takes to hold a number of values.</summary>
    public static int VectorsFor(int count, int width) => (count + width - 1) / width;

    /// <summary>Writes a struct of doubles into one lane of the same struct of vectors.</summary>
    public static void Store(double* fields, int fieldCount, double* vectors, int width, int lane)
    {
        for (int field = 0; field < fieldCount; field++)
        {
            vectors[(field * width) + lane] = fields[field];
        }
    }

    /// <summary>Reads one lane of a struct of vectors into the same struct of doubles.</summary>
    public static void Load(double* fields, int fieldCount, double* vectors, int width, int lane)
    {
        for (int field = 0; field < fieldCount; field++)
        {
            fields[field] = vectors[(field * width) + lane];
        }
    }
}
