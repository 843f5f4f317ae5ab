namespace NetSim;

/// <summary>
/// Finds the triangle of a survey under a place. A coarse grid of squares lies over the survey, and each square lists
/// the triangles whose boxes touch it. All places are in metres.
/// </summary>
internal sealed class TriangleIndex
{
    /// <summary>
    /// The size of the grid's squares. A square's side is this many times √A, where A is the area of the survey's box
    /// divided by the number of triangles.
    /// </summary>
    private const double SquareInTriangles = 1.5;

    private readonly SurveyTriangle[] triangles;
    private readonly PlanPoint southWest;
    private readonly double squareSize;
    private readonly int columns;
    private readonly int rows;

    /// <summary>The lists of all the squares, one after another, as indexes of triangles.</summary>
    private readonly int[] lists;

    /// <summary>Where each square's list starts in <see cref="lists"/>, and then where the last list ends.</summary>
    private readonly int[] listStarts;

    /// <param name="triangles">One or more triangles.</param>
    /// <param name="southWest">The south-west corner of the box around the triangles.</param>
    /// <param name="northEast">The north-east corner of that box.</param>
    public TriangleIndex(SurveyTriangle[] triangles, PlanPoint southWest, PlanPoint northEast)
    {
        this.triangles = triangles;
        this.southWest = southWest;
        double width = northEast.X - southWest.X;
        double height = northEast.Y - southWest.Y;
        squareSize = SquareSize(width, height, triangles.Length);
        columns = (int)(width / squareSize) + 1;
        rows = (int)(height / squareSize) + 1;

        // Each entry of listStarts begins as the end of its list. Filling the list backwards counts the entry down, so
        // that it finishes as the start of the list.
        listStarts = FindListEnds();
        lists = new int[listStarts[^1]];
        VisitSquares((square, triangle) => lists[--listStarts[square]] = triangle);
    }

    /// <summary>The triangle under a place, or null outside the survey.</summary>
    public SurveyTriangle? Find(double x, double y)
    {
        int square = (Row(y) * columns) + Column(x);
        for (int entry = listStarts[square]; entry < listStarts[square + 1]; entry++)
        {
            SurveyTriangle triangle = triangles[lists[entry]];
            if (!double.IsNaN(triangle.LevelAt(x, y)))
            {
                return triangle;
            }
        }

        return null;
    }

    /// <summary>
    /// The side of a square, m. It keeps the number of squares near or below the number of triangles, even where the
    /// survey is a thin strip.
    /// </summary>
    private static double SquareSize(double width, double height, int triangleCount)
    {
        double byArea = Math.Sqrt(width * height / triangleCount);
        double byLength = Math.Max(width, height) / triangleCount;
        return Math.Max(byArea, byLength) * SquareInTriangles;
    }

    private int[] FindListEnds()
    {
        int[] ends = new int[(columns * rows) + 1];
        VisitSquares((square, _) => ends[square]++);
        for (int square = 1; square < ends.Length; square++)
        {
            ends[square] += ends[square - 1];
        }

        return ends;
    }

    /// <summary>Calls <c>visit(square, triangle)</c> for every square that the box of each triangle touches.</summary>
    private void VisitSquares(Action<int, int> visit)
    {
        for (int index = 0; index < triangles.Length; index++)
        {
            SurveyTriangle triangle = triangles[index];
            int firstColumn = Column(triangle.West);
            int lastColumn = Column(triangle.East);
            int lastRow = Row(triangle.North);
            for (int row = Row(triangle.South); row <= lastRow; row++)
            {
                for (int column = firstColumn; column <= lastColumn; column++)
                {
                    visit((row * columns) + column, index);
                }
            }
        }
    }

    private int Column(double x) => Math.Clamp((int)((x - southWest.X) / squareSize), 0, columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - southWest.Y) / squareSize), 0, rows - 1);
}
