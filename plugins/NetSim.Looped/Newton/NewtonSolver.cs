using NetSim.Hydraulics;
using static System.FormattableString;

namespace NetSim.Looped;

/// <summary>How a solve ended.</summary>
/// <param name="Settled">The residuals are within tolerance, and no link wants to change state.</param>
/// <param name="Iterations">Newton steps taken.</param>
/// <param name="Residuals">As they stood at the end.</param>
/// <param name="Cycling">The edges that were still switching, where it has not settled.</param>
/// <param name="Blocked">Active valves whose settings the fixed demands beside them contradict.</param>
internal sealed record Outcome(
    bool Settled,
    int Iterations,
    Residuals Residuals,
    int[] Cycling,
    (int Valve, double Flow)[] Blocked
);

/// <summary>
/// Newton's method on heads and flows together.
/// <para>
/// An open edge with loss h(Q) and slope r passes Q + (H₁ − H₂ − h + dH₁ − dH₂)/r after a step, and an outlet gives q(H) + g·dH.
/// A line, however many outlets it has, reduces to the same form between its two ends (see <see cref="LineKernel{T}"/>). Continuity
/// at the graph's nodes is then a sparse linear system in dH alone. The step is carried back into the lines, and is exactly the one
/// that Newton's method would take on the network written out outlet by outlet.
/// </para>
/// Everything is solved for as a correction, so each step also mends the rounding of the last. Lines never share a sum, and the
/// graph is assembled in one fixed order, so no bit of the result depends on threads or on the width of a vector.
/// </summary>
internal sealed class NewtonSolver : IDisposable
{
    /// <summary>From a cold start, the graph takes this many steps alone before the lines, which cost far more, take their first.</summary>
    private const int HeadStart = 2;

    /// <summary>Steps without a new best residual, after which steps are shortened.</summary>
    private const int Patience = 8;

    /// <summary>A line that is, and would stay, within this share of the tolerances is left at rest while others converge.</summary>
    private const double Rest = 1e-3;

    private readonly Circuit circuit;
    private readonly SteadyOptions options;
    private readonly LineSet lines;
    private readonly PipeBank bank;
    private readonly Iterate iterate;
    private readonly GraphStep step;
    private readonly Residuals residuals;
    private readonly bool[] lineMoves;
    private int revision = -1;
    private bool isWarm;

    public NewtonSolver(Circuit circuit, SteadyOptions options, int lanes)
    {
        (this.circuit, this.options) = (circuit, options);
        int width = lanes > 0 ? lanes : PipeLanes.WidestVector;
        (lines, bank) = (new LineSet(circuit, options.Threads, width), PipeBank.Of(circuit.Pipe, width));
        (iterate, lineMoves) = (new Iterate(circuit, lines.Ports), new bool[lines.Ports.Length]);
        (step, residuals, Solution) = (
            new GraphStep(iterate),
            new Residuals(iterate),
            new NewtonSolution(iterate, lines)
        );
    }

    public NewtonSolution Solution { get; }

    /// <summary>Makes the next solve start cold, so that its last bits owe nothing to those before it.</summary>
    public void Forget()
    {
        lines.ThrowIfDisposed();
        isWarm = false;
    }

    /// <summary>
    /// Frees the lines' native memory at once. Afterwards the solver and its <see cref="Solution"/> throw
    /// <see cref="ObjectDisposedException"/>. No other thread may be reading the solution during this call.
    /// </summary>
    public void Dispose() => lines.Dispose();

    public Outcome Solve(CancellationToken cancellation)
    {
        lines.ThrowIfDisposed();
        bool warm = isWarm;
        isWarm = false;
        Outcome outcome = Run(warm, cancellation);
        if (warm && !outcome.Settled)
        {
            outcome = Run(warm: false, cancellation);
        }

        isWarm = outcome.Settled && step.Zones.Pins.Count == 0;
        return outcome;
    }

    private Outcome Run(bool warm, CancellationToken cancellation)
    {
        Start(warm, cancellation);
        (double best, int bestAt) = (double.MaxValue, 0);
        for (int iteration = 0; ; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            Linearisation.Update(iterate, bank);
            bool statesHold = step.Solve(iteration);
            residuals.Measure();
            double error = Math.Max(residuals.Head / options.HeadTolerance, residuals.Flow / options.FlowTolerance);
            bool settled = statesHold && error <= 1 && StepIsNegligible() && !step.DrainTrappedWater();
            if (settled || iteration >= options.MaxIterations || !double.IsFinite(error))
            {
                return Finish(settled, iteration);
            }

            options.Progress?.Report(
                new SolveProgress(Invariant($"iteration {iteration + 1}, head residual {residuals.Head:G2} m"))
            );
            (best, bestAt) = error < 0.9 * best ? (error, iteration) : (best, bestAt);
            double share = iteration - bestAt > Patience ? Damping.Fraction(iteration) : 1;
            for (int extra = 0; extra < HeadStart && iteration == 0 && !warm && circuit.Lines.Length > 0; extra++)
            {
                MoveGraph(1);
                Linearisation.Update(iterate, bank);
                step.Solve(iteration);
            }

            AimLines(share);
            MoveGraph(share);
            lines.Sweep(lineMoves, cancellation);
        }
    }

    private void Start(bool warm, CancellationToken cancellation)
    {
        bool[] wasLive = warm && revision != circuit.Revision ? [.. iterate.EdgeIsLive] : iterate.EdgeIsLive;
        bool retrace = revision != circuit.Revision;
        if (retrace)
        {
            Supply.Trace(iterate);
            revision = circuit.Revision;
        }

        StartNodes(warm);
        for (int edge = 0; edge < iterate.Flow.Length && (retrace || !warm); edge++)
        {
            if (
                !warm
                || !wasLive[edge]
                || !iterate.EdgeIsLive[edge]
                || (
                    iterate.Status[edge] != LinkStatus.Open
                    && circuit.PumpOrValve[edge]?.Regulation is null or Regulation.None
                )
            )
            {
                (iterate.Status[edge], iterate.Flow[edge]) = (
                    LinkStates.Initial(iterate, edge),
                    iterate.EdgeIsLive[edge] && circuit.PumpOrValve[edge] is { Law: var law } && law.Loss(0, out _) < 0
                        ? law.TypicalFlow
                        : 0
                );
            }
        }

        bank.Refresh();
        step.Begin(statesAreKept: warm && !retrace);
        if (!warm)
        {
            lines.Reset();
            for (int line = 0; line < lines.Ports.Length; line++)
            {
                (int from, int to) = (iterate.From[circuit.EdgeCount + line], iterate.To[circuit.EdgeCount + line]);
                (lines.Ports[line].HeadFrom, lines.Ports[line].HeadTo) = (
                    iterate.Head[from],
                    to < 0 ? 0 : iterate.Head[to]
                );
            }
        }

        // The ports of a warm start are still those of the last solution, unless other lines have been opened.
        if (retrace || !warm)
        {
            lines.Sweep(iterate.LineIsLive, cancellation);
        }
    }

    private void StartNodes(bool warm)
    {
        (double[] fixedHead, double[] elevation) = (circuit.FixedHead, circuit.Elevation);
        for (int node = 0; node < fixedHead.Length; node++)
        {
            iterate.Head[node] =
                !double.IsNaN(fixedHead[node]) ? fixedHead[node]
                : warm ? iterate.Head[node]
                : elevation[node];
        }

        foreach (NodeTaps taps in warm ? [] : iterate.Taps)
        {
            taps.Start(iterate);
        }
    }

    /// <summary>In wide, still pipes a residual of a micrometre can hide litres a second. The step that is left shows them.</summary>
    private bool StepIsNegligible()
    {
        for (int edge = 0; edge < iterate.Flow.Length; edge++)
        {
            if (
                !(iterate.NodeIsCutOff[iterate.From[edge]] && iterate.NodeIsCutOff[iterate.To[edge]])
                && Math.Abs(iterate.NextFlow[edge] - iterate.Flow[edge])
                    > (100 * options.FlowTolerance) + (1e-6 * Math.Abs(iterate.Flow[edge]))
            )
            {
                return false;
            }
        }

        for (int node = 0; node < iterate.Head.Length; node++)
        {
            if (
                !iterate.NodeIsCutOff[node]
                && Math.Abs(iterate.HeadStep[node])
                    > (10 * options.HeadTolerance) + (1e-9 * Math.Abs(iterate.Head[node]))
            )
            {
                return false;
            }
        }

        return true;
    }

    private void AimLines(double share)
    {
        for (int line = 0; line < iterate.Ports.Length; line++)
        {
            if (lineMoves[line] = iterate.LineIsLive[line])
            {
                ref LinePort port = ref iterate.Ports[line];
                (int from, int to) = (iterate.From[iterate.Flow.Length + line], iterate.To[iterate.Flow.Length + line]);
                port.StepFrom = iterate.Head[from] - port.HeadFrom + iterate.HeadStep[from];
                port.StepTo = to < 0 ? 0 : iterate.Head[to] - port.HeadTo + iterate.HeadStep[to];
                double move = Math.Abs(port.StepFrom) + Math.Abs(port.StepTo);
                lineMoves[line] = !(
                    move + port.HeadResidual < Rest * options.HeadTolerance
                    && port.FlowResidual
                        + ((move + port.HeadResidual) * (port.Transfer + port.ShuntFrom + port.ShuntTo))
                        < Rest * options.FlowTolerance
                );
                (port.StepFrom, port.StepTo, port.StepShare) = lineMoves[line]
                    ? (port.StepFrom, port.StepTo, share)
                    : default;
            }
        }
    }

    private void MoveGraph(double share)
    {
        foreach (NodeTaps taps in iterate.Taps)
        {
            taps.Move(iterate, share);
        }

        for (int node = 0; node < iterate.Head.Length; node++)
        {
            iterate.Head[node] += share * iterate.HeadStep[node];
        }

        for (int edge = 0; edge < iterate.Flow.Length; edge++)
        {
            iterate.Flow[edge] =
                share == 1 || iterate.Status[edge] == LinkStatus.Closed
                    ? iterate.NextFlow[edge]
                    : iterate.Flow[edge] + (share * (iterate.NextFlow[edge] - iterate.Flow[edge]));
        }
    }

    private Outcome Finish(bool settled, int iterations) =>
        settled
            ? new Outcome(
                true,
                iterations,
                residuals,
                [],
                Array.ConvertAll(step.Zones.BlockedValves(), valve => (valve, iterate.Flow[valve]))
            )
            : new Outcome(
                false,
                iterations,
                residuals,
                Array.FindAll(iterate.Switches, edge =>
                    step.LastSwitched[edge] > Math.Max(iterations - Patience, Patience)
                ),
                []
            );
}
