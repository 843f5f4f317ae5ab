namespace NetSim.Sizing;

/// <summary>
/// Chooses sizes and pump heads for known flows, which is Labye's problem. With the flows known, each pipe's loss is
/// linear in the share of its length that each size takes, and the cost of energy is linear in the pumps' heads. So the
/// least cost is a linear program, or a mixed-integer program where a pipe must have one size. Only this folder uses
/// OR-Tools, which is not loaded until a program runs.
/// </summary>
internal static class SizingProgram
{
    /// <summary>The cheapest design, or null where there is none or none was found in the time.</summary>
    public static Proposal? Solve(ProgramRequest request, Deadline deadline)
    {
        // Keeping a split pipe within its rating needs whole-number variables, which are slow. So those constraints are
        // left out at first. If the answer overloads some pipes, the program is solved again with constraints for them.
        HashSet<int> ratedSplitPipes = [];
        bool allMaySplit = request.Job.Pipes.Where(request.IsFree).All(request.MaySplit);
        while (true)
        {
            using var program = new LinearProgram(hasIntegers: !allMaySplit || ratedSplitPipes.Count > 0);
            ProgramModel model = new ProgramBuilder(request, ratedSplitPipes, program).Build();
            ProgramStatus status = program.Solve(deadline, request.Job.Context.Cancellation);
            if (status == ProgramStatus.NoAnswer)
            {
                return null;
            }

            var answer = new ProgramAnswer(model);
            List<int> overloaded = answer.OverloadedSplitPipes();
            if (ratedSplitPipes.IsSupersetOf(overloaded))
            {
                bool isOptimal = status == ProgramStatus.Optimal;
                return new Proposal(answer.ToDesign(), program.LowerBound, isOptimal, answer.EnergyCost());
            }

            ratedSplitPipes.UnionWith(overloaded);
        }
    }
}
