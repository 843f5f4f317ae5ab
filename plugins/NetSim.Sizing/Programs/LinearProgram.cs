using Google.OrTools.LinearSolver;
using OrToolsSolver = Google.OrTools.LinearSolver.Solver;

namespace NetSim.Sizing;

/// <summary>What the solve of a <see cref="LinearProgram"/> came to.</summary>
internal enum ProgramStatus
{
    /// <summary>
    /// The constraints cannot be met, time ran out first, the cost has no lower bound, or the solver failed.
    /// </summary>
    NoAnswer,

    /// <summary>The answer meets the constraints, but time ran out before it was proven the cheapest.</summary>
    Feasible,

    Optimal,
}

/// <summary>A variable times a factor, in a constraint. A term without a variable is left out.</summary>
internal readonly record struct Term(Variable? Variable, double Factor);

/// <summary>
/// A cost to be made least under linear constraints, solved by OR-Tools: with GLOP, or with SCIP where some variables
/// are whole numbers. Which of several equally cheap answers comes out depends on the order in which the variables
/// and the constraints were added.
/// </summary>
internal sealed class LinearProgram(bool hasIntegers) : IDisposable
{
    /// <summary>The bound of a variable or a constraint that has none on that side.</summary>
    public const double Unbounded = double.PositiveInfinity;

    /// <summary>A smaller factor than this is taken as zero, since it would only spoil the program's scaling.</summary>
    private const double LeastFactor = 1e-9;

    // The least time that a solve is allowed, s, even after the deadline. A program without integers gets much longer,
    // because it has no answer at all until it finishes.
    private const double LeastSecondsWithIntegers = 1;
    private const double LeastSecondsWithoutIntegers = 60;

    private const string GlopSettings = "use_dual_simplex: true";

    /// <summary>
    /// Stops SCIP from catching Ctrl+C, which the host handles, and tightens its tolerance on the constraints.
    /// </summary>
    private const string ScipSettings = "misc/catchctrlc = FALSE\nnumerics/feastol = 1e-8";

    private readonly OrToolsSolver solver = OrToolsSolver.CreateSolver(hasIntegers ? "SCIP" : "GLOP");

    /// <summary>After a solve, a cost that no answer can beat.</summary>
    public double LowerBound => hasIntegers ? solver.Objective().BestBound() : solver.Objective().Value();

    public Variable AddVariable(double least, double most) => solver.MakeNumVar(least, most, "");

    /// <summary>Adds a variable that is either 0 or 1.</summary>
    public Variable AddYesOrNo() => solver.MakeBoolVar("");

    /// <summary>Requires the sum of some terms to lie between two bounds.</summary>
    public void RequireBetween(double least, double most, params IEnumerable<Term> terms)
    {
        Constraint constraint = solver.MakeConstraint(least, most);
        foreach ((Variable? variable, double factor) in terms)
        {
            if (variable is not null)
            {
                constraint.SetCoefficient(variable, Math.Abs(factor) < LeastFactor ? 0 : factor);
            }
        }
    }

    public void RequireEqual(double value, params IEnumerable<Term> terms) => RequireBetween(value, value, terms);

    public void RequireAtMost(double most, params IEnumerable<Term> terms) => RequireBetween(-Unbounded, most, terms);

    /// <summary>What each unit of a variable adds to the cost.</summary>
    public double PriceOf(Variable variable) => solver.Objective().GetCoefficient(variable);

    public void AddPrice(Variable variable, double price) =>
        solver.Objective().SetCoefficient(variable, PriceOf(variable) + price);

    /// <summary>Adds a cost that no variable changes.</summary>
    public void AddFixedCost(double cost) => solver.Objective().SetOffset(solver.Objective().Offset() + cost);

    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public ProgramStatus Solve(Deadline deadline, CancellationToken cancellation)
    {
        using var parameters = new MPSolverParameters();

        // With no gap allowed, an answer that is called optimal is the cheapest, and not just near the cheapest.
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        solver.Objective().SetMinimization();
        solver.SetSolverSpecificParametersAsString(hasIntegers ? ScipSettings : GlopSettings);
        double leastSeconds = hasIntegers ? LeastSecondsWithIntegers : LeastSecondsWithoutIntegers;
        solver.SetTimeLimit((long)(1000 * Math.Max(deadline.SecondsLeft, leastSeconds)));

        using CancellationTokenRegistration interruption = cancellation.Register(() => solver.InterruptSolve());
        OrToolsSolver.ResultStatus status = solver.Solve(parameters);
        cancellation.ThrowIfCancellationRequested();
        return status switch
        {
            OrToolsSolver.ResultStatus.OPTIMAL => ProgramStatus.Optimal,
            OrToolsSolver.ResultStatus.FEASIBLE => ProgramStatus.Feasible,
            _ => ProgramStatus.NoAnswer,
        };
    }

    public void Dispose() => solver.Dispose();
}
