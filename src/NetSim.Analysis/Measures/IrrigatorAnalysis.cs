using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Analysis;

/// <summary>
/// The flows, pressures and uniformity of one block or lateral in a steady state. <c>Outlets</c> is empty where the
/// irrigator is shut or isolated.
/// </summary>
public sealed class IrrigatorAnalysis
{
    private OutletTally outlets = new();
    private PipeTally rowPipe;
    private PipeTally manifoldPipe;

    private IrrigatorAnalysis(ExpandedIrrigator irrigator, bool isRunning)
    {
        Irrigator = irrigator;
        IsRunning = isRunning;
        WorstLine = irrigator.Lines.Start;
        BestLine = irrigator.Lines.Start;
    }

    public ExpandedIrrigator Irrigator { get; }

    public string Id => Irrigator.Element.Id;

    /// <summary>
    /// Sums and extremes over the outlets of the lines that are open and supplied, dry outlets included.
    /// </summary>
    public OutletTally Outlets => outlets;

    public FlowSpread Spread { get; internal set; }

    /// <summary>
    /// The head lost from the inlet to the lowest head at any outlet, m. For a lateral between two nodes, it is
    /// measured from the node with the higher head. It is NaN where no outlet has water.
    /// </summary>
    public double FrictionLoss { get; private set; }

    /// <summary>The index of the line that has the lowest pressure.</summary>
    public int WorstLine { get; private set; }

    /// <summary>The index of the line whose lowest pressure is the highest.</summary>
    internal int BestLine { get; private set; }

    /// <summary>How many outlets it has, whether they run or not.</summary>
    internal long Installed { get; private set; }

    /// <summary>Whether the irrigator is open: it is not marked as closed, and no shift has shut it.</summary>
    internal bool IsRunning { get; }

    internal bool IsIsolated => IsRunning && outlets.Count == 0;

    /// <summary>The extremes of velocity and pressure in the rows, or in the lateral itself.</summary>
    internal PipeTally RowPipe => rowPipe;

    /// <summary>The extremes of velocity and pressure in the manifolds and feeders.</summary>
    internal PipeTally ManifoldPipe => manifoldPipe;

    internal static IrrigatorAnalysis Of(ExpandedState state, ExpandedIrrigator irrigator, LineMeasures[] lines)
    {
        var analysis = new IrrigatorAnalysis(irrigator, state.Expanded.IsRunning(irrigator));
        analysis.AddLines(state, lines);
        if (analysis.outlets.Count > 0)
        {
            analysis.AddManifolds(state);
        }

        return analysis;
    }

    /// <summary>A line as a designer names it, such as "row 3 of side 2".</summary>
    internal string RowName(int line)
    {
        string row = Invariant($"row {Irrigator.RowOf(line)}");
        return Irrigator.SideOf(line) == 2 ? $"{row} of side 2" : row;
    }

    /// <summary>The outlet with the lowest pressure, and its index along <see cref="WorstLine"/>.</summary>
    internal (int Index, OutletState Outlet) WorstOutlet(ExpandedState state)
    {
        OutletState[] alongLine = state.Outlets(WorstLine);
        int worst = 0;
        for (int index = 1; index < alongLine.Length; index++)
        {
            if (alongLine[index].Pressure < alongLine[worst].Pressure)
            {
                worst = index;
            }
        }

        return (worst, alongLine[worst]);
    }

    private void AddLines(ExpandedState state, LineMeasures[] lines)
    {
        double lowestHead = double.NaN;
        foreach (int line in Irrigator.Lines)
        {
            outlets.Add(lines[line].Outlets);
            rowPipe.Add(lines[line].Pipe);
            Installed += state.Expanded.Circuit.Lines[line].Shape.OutletCount;
            lowestHead = double.MinNumber(lowestHead, lines[line].LowestHead);

            double lowestPressure = lines[line].Outlets.MinPressure;
            if (lowestPressure < lines[WorstLine].Outlets.MinPressure)
            {
                WorstLine = line;
            }

            if (lowestPressure > lines[BestLine].Outlets.MinPressure)
            {
                BestLine = line;
            }
        }

        double supplyHead = state.Solution.Head(Irrigator.Inlet);
        if (Irrigator.FarNode is int farNode)
        {
            supplyHead = Math.Max(supplyHead, state.Solution.Head(farNode));
        }

        FrictionLoss = supplyHead - lowestHead;
    }

    private void AddManifolds(ExpandedState state)
    {
        foreach (int edge in Irrigator.Edges)
        {
            manifoldPipe.Add(state, edge);
            if (Math.Abs(state.Solution.Flow(edge)) > LineMeasures.LeastPassingFlow)
            {
                // Suction is looked for at the highest ground that the pipe crosses, or else at the pipe's end.
                PipeExtremes? alongGround = PipeExtremes.Of(state, edge);
                bool crossesHighGround = alongGround?.Least < -PipeExtremes.Cover;
                double pressureAtEnd = state.Pressure(state.Expanded.Circuit.To[edge]);
                manifoldPipe.AddPressurePassed(crossesHighGround ? alongGround!.Least : pressureAtEnd);
            }
        }
    }
}
