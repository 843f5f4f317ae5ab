using NetSim.Analysis;
using NetSim.Hydraulics;

namespace NetSim.DripStudies;

/// <summary>Solves and measures the draws of a Monte Carlo study, on several threads with a session each.</summary>
/// <param name="study">The run, and the steady solver that it uses.</param>
/// <param name="options">The number of draws, and their faults.</param>
/// <param name="designIrrigators">The running irrigators, as they work without any faults.</param>
/// <param name="designFarm">All running outlets, as they work without any faults.</param>
internal sealed class DrawSolver(
    StudyContext study,
    MonteCarloOptions options,
    IrrigatorAnalysis[] designIrrigators,
    OutletTally designFarm
)
{
    /// <summary>
    /// A thread takes this many draws at a time. Each batch starts cold, and each later draw of the batch starts from
    /// the solution before it, so the result is the same to the last bit whichever thread takes a batch.
    /// </summary>
    private const int DrawsInBatch = 20;

    private readonly Draw?[] draws = new Draw?[options.Draws];
    private int drawsDone;

    private CancellationToken Cancellation => study.Context.Cancellation;

    /// <summary>The outcome of each draw, or null for a draw that has no solution.</summary>
    public Draw?[] SolveAll()
    {
        // The size of the job is the number of outlets to solve over all the draws.
        int workers = Workers.For(designFarm.Count * draws.Length, study.SteadyOptions.Threads);
        int batches = (draws.Length + DrawsInBatch - 1) / DrawsInBatch;
        SteadyOptions workerOptions = study.SteadyOptions with { Threads = 1, Progress = null };
        var sessions = new ExpandedSession?[workers];
        try
        {
            Workers.Run(workers, batches, SolveBatchOnWorker, Cancellation);
        }
        finally
        {
            foreach (ExpandedSession? session in sessions)
            {
                session?.Dispose();
            }
        }

        return draws;

        void SolveBatchOnWorker(int worker, int batch)
        {
            sessions[worker] ??= study.PrepareShift(workerOptions);
            SolveBatch(sessions[worker]!, batch);
        }
    }

    private void SolveBatch(ExpandedSession session, int batch)
    {
        var faults = new RandomFaults(session, options);
        int start = batch * DrawsInBatch;
        int end = Math.Min(start + DrawsInBatch, draws.Length);
        session.StartCold();
        for (int draw = start; draw < end && !Cancellation.IsCancellationRequested; draw++)
        {
            foreach (IrrigatorAnalysis design in designIrrigators)
            {
                faults.Apply(session.Expanded.Irrigators[design.Irrigator.Index], draw);
            }

            ExpandedState state = session.Solve(Cancellation);
            if (state.Convergence.Converged)
            {
                draws[draw] = OutcomeOf(state);
            }

            ReportDrawDone();
        }
    }

    private Draw OutcomeOf(ExpandedState state)
    {
        SteadyAnalysis analysis = SteadyAnalysis.Of(state, threads: 1, Cancellation);
        var irrigators = new DrawMeasures[designIrrigators.Length];
        for (int index = 0; index < irrigators.Length; index++)
        {
            IrrigatorAnalysis design = designIrrigators[index];
            IrrigatorAnalysis drawn = analysis.Irrigators[design.Irrigator.Index];
            irrigators[index] = DrawMeasures.Of(drawn.Outlets, drawn.Spread, design.Outlets.Flow);
        }

        return new Draw(irrigators, DrawMeasures.Of(analysis.Farm, analysis.FarmSpread, designFarm.Flow));
    }

    private void ReportDrawDone()
    {
        int done = Interlocked.Increment(ref drawsDone);
        study.Context.Progress?.Report(new SolveProgress("Monte Carlo") { Fraction = (double)done / draws.Length });
    }
}
