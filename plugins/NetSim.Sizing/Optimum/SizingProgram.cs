using Google.OrTools.LinearSolver;
using NetSim.Analysis;
using NetSim.Hydraulics;
using Program = Google.OrTools.LinearSolver.Solver;

namespace NetSim.Sizing;

/// <summary>A design that is the best for given flows, unless time ran out, and a cost that no design with those flows can beat.</summary>
internal sealed record Proposal(Design Design, double Bound, bool IsOptimal, double EnergyCost);

/// <summary>
/// Labye's problem. With the flows known, each pipe's loss is linear in the share of its length that each size takes, and energy is
/// linear in the pumps' heads. So the least cost is a linear program, or a mixed-integer one where a pipe has one size.
/// This is the only file that uses OR-Tools, which is not loaded until it runs.
/// </summary>
/// <param name="from">Gives the flows, and the sizes of the pipes that are not free.</param>
/// <param name="isFree">The pipes to choose.</param>
/// <param name="split">Whether named pipes may have several sizes.</param>
internal sealed class SizingProgram(SolvedDesign from, Func<SizedPipe, bool> isFree, bool split)
{
    private const double Used = 1e-7;

    private readonly SizingJob job = from.Design.Job;

    /// <summary>The split pipes that an earlier answer overloaded. Only these need whole numbers for their ratings.</summary>
    private readonly HashSet<int> rated = [];

    /// <summary>Kept inside every limit on pressure, for flows that are going to move a little, m.</summary>
    public double Margin { get; init; }

    /// <summary>Holds the active PRVs at their settings. Otherwise a program may throttle them further than they would go.</summary>
    public bool PinsValves { get; init; }

    /// <summary>The head of the first station, or NaN to choose it.</summary>
    public double FixedHead { get; init; } = double.NaN;

    /// <summary>Null where there is no design, or none was found in the time.</summary>
    public Proposal? Solve(Deadline deadline)
    {
        for (; ; )
        {
            bool isLinear = rated.Count == 0 && job.Pipes.Where(isFree).All(IsSplit);
            using Program program = Program.CreateSolver(isLinear ? "GLOP" : "SCIP");
            using var parameters = new MPSolverParameters();
            var model = new Model(this, program);
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            _ = isLinear
                ? program.SetSolverSpecificParametersAsString("use_dual_simplex: true")
                : program.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE\nnumerics/feastol = 1e-8");
            program.SetTimeLimit((long)Math.Max(1000 * deadline.Left, isLinear ? 60_000 : 1000));
            bool isOptimal,
                isFound;
            using (job.Context.Cancellation.Register(() => program.InterruptSolve()))
            {
                int status = (int)program.Solve(parameters);
                (isOptimal, isFound) = (
                    status == (int)Program.ResultStatus.OPTIMAL,
                    status is (int)Program.ResultStatus.OPTIMAL or (int)Program.ResultStatus.FEASIBLE
                );
            }

            job.Context.Cancellation.ThrowIfCancellationRequested();
            int known = rated.Count;
            rated.UnionWith(isFound ? model.Overloaded() : []);
            if (rated.Count == known)
            {
                return isFound
                    ? new Proposal(
                        model.Read(),
                        isLinear ? program.Objective().Value() : program.Objective().BestBound(),
                        isOptimal,
                        model.EnergyCost()
                    )
                    : null;
            }
        }
    }

    /// <summary>A manifold has too many like reaches to branch on. The few that the program splits take their wider size.</summary>
    private bool IsSplit(SizedPipe pipe) => split || pipe.Zone is not null;

    /// <summary>Against an upper limit, a size that loses more can be the better one.</summary>
    private bool MayNeedMoreLoss { get; } = from.Design.Job.Limits.Most.Any(double.IsFinite);

    private SolvedDesign From => from;

    private bool IsFree(SizedPipe pipe) => isFree(pipe);

    private sealed class Model
    {
        private const double None = double.PositiveInfinity;

        private readonly SizingProgram owner;
        private readonly Program program;
        private readonly SizingJob job;
        private readonly Circuit circuit;
        private readonly Design basis;
        private readonly Variable?[]?[] shares;
        private readonly Variable[] stations;
        private readonly List<Variable?[]> heads = [];

        public Model(SizingProgram owner, Program program)
        {
            (this.owner, this.program, job, circuit) = (owner, program, owner.job, owner.job.Circuit);
            basis = owner.From.Design with { PumpFlows = owner.From.NextPumpFlows() };
            stations =
            [
                .. job.Stations.Select(
                    (_, index) =>
                        index == 0 && !double.IsNaN(owner.FixedHead)
                            ? program.MakeNumVar(owner.FixedHead, owner.FixedHead, "")
                            : program.MakeNumVar(1e-3, HeadSearch.MostHead, "")
                ),
            ];
            shares =
            [
                .. job.Pipes.Select(
                    (pipe, index) =>
                        owner.IsFree(pipe)
                            ? AddShares(
                                pipe,
                                prunes: owner.IsSplit(pipe) && !owner.MayNeedMoreLoss && !owner.rated.Contains(index)
                            )
                            : null
                ),
            ];
            program.Objective().SetMinimization();
            program
                .Objective()
                .SetOffset(
                    job.Recovery
                        * job.Pipes.Select(
                                (pipe, index) =>
                                    owner.IsFree(pipe)
                                        ? 0
                                        : basis
                                            .Pieces[index]
                                            .Sum(piece => piece.Length * piece.Type.Cost.GetValueOrDefault())
                            )
                            .Sum()
                );
            for (int shift = 0; shift < job.Shifts.Length; shift++)
            {
                AddShift(shift, owner.From.Shifts[shift]);
            }

            AddTapers();
        }

        public double EnergyCost() =>
            stations.Sum(head => head.SolutionValue() * program.Objective().GetCoefficient(head)) + FixedEnergy;

        private double FixedEnergy { get; set; }

        public IEnumerable<int> Overloaded() =>
            Enumerable
                .Range(0, shares.Length)
                .Where(index =>
                    shares[index] is not null
                    && owner.IsSplit(job.Pipes[index])
                    && Chosen(index)
                        .Any(size =>
                            heads.Any(head =>
                                Ends(job.Pipes[index])
                                    .Any(node =>
                                        head[node]?.SolutionValue() - circuit.Elevation[node]
                                        > job.Pipes[index].Types[size].Rating + 1e-6
                                    )
                            )
                        )
                );

        public Design Read() =>
            basis with
            {
                Pieces =
                [
                    .. job.Pipes.Select(
                        (pipe, index) => shares[index] is null ? basis.Pieces[index] : Pieces(pipe, index)
                    ),
                ],
                Heads = [.. stations.Select(head => Math.Round(head.SolutionValue(), 6))],
            };

        private int[] Ends(SizedPipe pipe) => [circuit.From[pipe.Edge], circuit.To[pipe.Edge]];

        private IEnumerable<int> Chosen(int index) =>
            Enumerable
                .Range(0, shares[index]!.Length)
                .Where(size => shares[index]![size]?.SolutionValue() > (owner.IsSplit(job.Pipes[index]) ? Used : 0.5));

        /// <summary>The widest comes first in the direction of flow, and takes what rounding leaves.</summary>
        private Piece[] Pieces(SizedPipe pipe, int index)
        {
            int[] sizes = [.. Chosen(index)];
            Piece[] narrower =
            [
                .. sizes[..(pipe.Zone is null ? ^1 : 0)]
                    .Select(size => new Piece(
                        pipe.Types[size],
                        Math.Floor(shares[index]![size]!.SolutionValue() * pipe.Given.Length * 1e4) / 1e4
                    ))
                    .Where(piece => piece.Length > 0),
            ];
            Piece[] pieces =
            [
                .. narrower,
                new(
                    pipe.Types[sizes[^1]],
                    narrower.Length == 0
                        ? pipe.Given.Length
                        : Math.Round(pipe.Given.Length - narrower.Sum(piece => piece.Length), 9)
                ),
            ];
            return owner.From.PeakFlow(pipe.Edge) < 0 ? pieces : [.. Enumerable.Reverse(pieces)];
        }

        private Variable?[] AddShares(SizedPipe pipe, bool prunes)
        {
            (Constraint whole, double flow) = (program.MakeConstraint(1, 1), Math.Abs(owner.From.PeakFlow(pipe.Edge)));

            // A size that would lose more than any head is left out, and its huge coefficient with it. So is one that a wider one beats.
            double[] losses = Array.ConvertAll(pipe.Laws, law => law.Loss(flow, out _));
            Variable?[] made =
            [
                .. pipe.Laws.Select(
                    (law, size) =>
                        flow <= law.Area * job.Limits.Velocity
                        && losses[size] <= (owner.IsSplit(pipe) ? 100 : 1) * HeadSearch.MostHead
                        && !(
                            prunes
                            && Enumerable
                                .Range(size + 1, losses.Length - size - 1)
                                .Any(wider => pipe.Price(wider) < pipe.Price(size) && losses[wider] <= losses[size])
                        )
                            ? program.MakeVar(0, 1, !owner.IsSplit(pipe), "")
                            : null
                ),
            ];
            foreach ((int size, Variable? share) in made.Index().Where(share => share.Item is not null))
            {
                whole.SetCoefficient(share, 1);
                program.Objective().SetCoefficient(share, job.Recovery * pipe.Price(size));
            }

            return made;
        }

        private Constraint Row(double least, double most, params (Variable? Variable, double Factor)[] terms)
        {
            Constraint row = program.MakeConstraint(least, most);
            foreach ((Variable? variable, double factor) in terms.Where(term => term.Variable is not null))
            {
                row.SetCoefficient(variable, Math.Abs(factor) < 1e-9 ? 0 : factor);
            }

            return row;
        }

        private void AddShift(int shift, ShiftState state)
        {
            bool[] counts =
            [
                .. Enumerable
                    .Range(0, circuit.NodeCount)
                    .Select(node =>
                        !double.IsNaN(state.Heads[node])
                        && (
                            node < job.Network.Nodes.Count
                            || job.Tapered.Any(zone => node >= zone.Nodes.Start && node < zone.Nodes.End)
                        )
                    ),
            ];
            Variable?[] head =
            [
                .. counts.Select(
                    (counted, node) =>
                        !counted ? null
                        : double.IsNaN(circuit.FixedHead[node]) ? program.MakeNumVar(-None, None, "")
                        : program.MakeNumVar(state.Heads[node], state.Heads[node], "")
                ),
            ];
            heads.Add(head);
            foreach (
                int node in Enumerable
                    .Range(0, head.Length)
                    .Where(node => counts[node] && double.IsNaN(circuit.FixedHead[node]))
            )
            {
                (double least, double most) = (
                    job.Limits.Least[shift][node] + owner.Margin,
                    job.Limits.Most[node] - owner.Margin
                );
                head[node]!.SetBounds(least, Math.Max(least, most));
                _ = most < least ? Row(-None, most, (head[node], 1)) : null;
            }

            Dictionary<int, int> sized = job.Pipes.Index().ToDictionary(pipe => pipe.Item.Edge, pipe => pipe.Index);
            var joined = new NodeGroups(circuit);
            foreach (
                int edge in Enumerable
                    .Range(0, circuit.EdgeCount)
                    .OrderBy(edge => !job.AllPumps.Contains(edge))
                    .Where(edge =>
                        counts[circuit.From[edge]]
                        && counts[circuit.To[edge]]
                        && state.States[edge] != LinkStatus.Closed
                    )
            )
            {
                (Variable? before, Variable? after, int index) = (
                    head[circuit.From[edge]],
                    head[circuit.To[edge]],
                    sized.GetValueOrDefault(edge, -1)
                );
                if (index >= 0 && shares[index] is { } share)
                {
                    Row(
                        0,
                        0,
                        [
                            (before, 1),
                            (after, -1),
                            .. share.Select(
                                (variable, size) =>
                                    (variable, -job.Pipes[index].Laws[size].Loss(state.Flows[edge], out _))
                            ),
                        ]
                    );
                }
                else
                {
                    // Round a loop of fixed links, one equation follows from the others, and would differ from them only by rounding.
                    AddFixed(
                        shift,
                        state,
                        edge,
                        before,
                        after,
                        isNeeded: joined.Join(circuit.From[edge], circuit.To[edge])
                    );
                }
            }

            AddRatings(head);
            foreach (
                (ExpandedIrrigator zone, double spread) in job.Limits.Spread.Where(spread =>
                    counts[spread.Key.Nodes.Start]
                )
            )
            {
                Variable lowest = program.MakeNumVar(-None, None, "");
                Enumerable
                    .Range(zone.Nodes.Start, zone.Nodes.Count)
                    .ToList()
                    .ForEach(node =>
                        Row(
                            circuit.Elevation[node],
                            circuit.Elevation[node] + Math.Max(spread - owner.Margin, 0),
                            (head[node], 1),
                            (lowest, -1)
                        )
                    );
            }
        }

        private void AddFixed(int shift, ShiftState state, int edge, Variable? before, Variable? after, bool isNeeded)
        {
            (double flow, double loss, int station) = (
                state.Flows[edge],
                state.Heads[circuit.From[edge]] - state.Heads[circuit.To[edge]],
                Array.FindIndex(job.Stations, pumps => pumps.Contains(edge))
            );
            PumpOrValve? valve =
                state.Links.ElementAtOrDefault(edge) is Valve
                    ? PumpOrValve.Of(
                        state.Links[edge],
                        job.Compiled.Physics,
                        circuit.Elevation[circuit.From[edge]],
                        circuit.Elevation[circuit.To[edge]]
                    )
                    : null;
            if (station >= 0)
            {
                Pump pump = basis.PumpAt(edge, 1);
                double gain = -PumpLaws.Of(pump, job.Compiled.Physics).Loss(flow, out _);
                program
                    .Objective()
                    .SetCoefficient(
                        stations[station],
                        program.Objective().GetCoefficient(stations[station])
                            + (gain * job.PriceOfHead(shift, pump, flow))
                    );
                _ = isNeeded ? Row(0, 0, (before, 1), (after, -1), (stations[station], gain)) : null;
            }
            else if (valve is { Regulation: Regulation.DownstreamHead } || state.States[edge] == LinkStatus.Active)
            {
                bool isPinned = owner.PinsValves && state.States[edge] == LinkStatus.Active;
                double open = valve!.Law.Loss(flow, out _);
                Row(open, owner.PinsValves && !isPinned ? open : None, (before, 1), (after, -1));
                _ =
                    valve.Regulation == Regulation.DownstreamHead
                        ? Row(isPinned ? valve.Setting : -None, valve.Setting, (after, 1))
                    : valve.Regulation == Regulation.UpstreamHead ? Row(valve.Setting, None, (before, 1))
                    : null;
            }
            else
            {
                double energy = state.Links.ElementAtOrDefault(edge) is Pump pump
                    ? job.PriceOfHead(shift, pump, flow) * Math.Max(-loss, 0)
                    : 0;
                program.Objective().SetOffset(program.Objective().Offset() + energy);
                FixedEnergy += energy;
                _ = isNeeded ? Row(loss, loss, (before, 1), (after, -1)) : null;
            }
        }

        private void AddRatings(Variable?[] head)
        {
            foreach (
                (int index, SizedPipe pipe) in job
                    .Pipes.Index()
                    .Where(pipe => pipe.Item.Types.Any(type => type.Rating is not null))
            )
            {
                double[] ratings = [.. pipe.Types.Select(type => (type.Rating ?? HeadSearch.MostHead) - owner.Margin)];
                foreach (int node in Ends(pipe).Where(node => head[node] is not null))
                {
                    if (shares[index] is not { } share)
                    {
                        Row(
                            -None,
                            circuit.Elevation[node] + basis.Pieces[index].Min(piece => piece.Type.Rating ?? None),
                            (head[node], 1)
                        );
                    }
                    else if (!owner.IsSplit(pipe))
                    {
                        Row(
                            -None,
                            circuit.Elevation[node],
                            [(head[node], 1), .. share.Select((variable, size) => (variable, -ratings[size]))]
                        );
                    }
                    else if (owner.rated.Contains(index))
                    {
                        AddSplitRating(share, ratings, head[node]!, circuit.Elevation[node]);
                    }
                }
            }
        }

        /// <summary>One class is the weakest allowed: it must hold the pressure, and no weaker size may be used.</summary>
        private void AddSplitRating(Variable?[] share, double[] ratings, Variable head, double level)
        {
            (double Rating, Variable IsWeakest)[] classes =
            [
                .. ratings.Distinct().Select(rating => (rating, program.MakeBoolVar(""))),
            ];
            Row(1, 1, [.. classes.Select(kind => (kind.IsWeakest, 1.0))]);
            Row(-None, level, [(head, 1), .. classes.Select(kind => (kind.IsWeakest, -kind.Rating))]);
            foreach ((double rating, _) in classes)
            {
                Row(
                    -None,
                    0,
                    [
                        .. share.Where((_, size) => ratings[size] <= rating).Select(variable => (variable, 1.0)),
                        .. classes.Where(kind => kind.Rating <= rating).Select(kind => (kind.IsWeakest, -1.0)),
                    ]
                );
            }
        }

        /// <summary>A manifold never widens along its way.</summary>
        private void AddTapers()
        {
            foreach (
                int index in Enumerable
                    .Range(1, Math.Max(shares.Length - 1, 0))
                    .Where(index =>
                        job.Pipes[index].Zone is { } zone
                        && job.Pipes[index - 1].Zone == zone
                        && shares[index] is not null
                    )
            )
            {
                for (int size = 1; size < shares[index]!.Length; size++)
                {
                    Row(
                        -None,
                        0,
                        [
                            .. shares[index]![size..].Select(share => (share, 1.0)),
                            .. shares[index - 1]![size..].Select(share => (share, -1.0)),
                        ]
                    );
                }
            }
        }
    }
}
