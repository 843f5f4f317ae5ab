using Google.OrTools.LinearSolver;
using NetSim.Analysis;

namespace NetSim.Sizing;

/// <summary>Keeps the pressure at both ends of each sized pipe within the rating of its sizes, in one shift.</summary>
/// <param name="model">The program to add to.</param>
/// <param name="heads">The head of each node in the shift, or null for a node that the program leaves out.</param>
internal sealed class RatingConstraints(ProgramModel model, Variable?[] heads)
{
    private readonly LinearProgram program = model.Program;
    private readonly SizingJob job = model.Job;

    public void Add()
    {
        for (int index = 0; index < job.Pipes.Length; index++)
        {
            SizedPipe pipe = job.Pipes[index];
            if (pipe.Types.All(type => type.Rating is null))
            {
                continue;
            }

            foreach (int node in job.Graph.EndsOf(pipe.Edge))
            {
                if (heads[node] is { } head)
                {
                    AddAtEnd(index, head, job.Graph.Elevation[node]);
                }
            }
        }
    }

    private void AddAtEnd(int index, Variable head, double level)
    {
        SizedPipe pipe = job.Pipes[index];
        if (model.Shares[index] is not { } shares)
        {
            double weakest = model.Basis.Pieces[index].Min(piece => piece.Type.Rating ?? LinearProgram.Unbounded);
            program.RequireAtMost(level + weakest, new Term(head, 1));
        }
        else if (!model.Request.MaySplit(pipe))
        {
            RequireWithinChosenRating(head, level, shares, RatingsOf(pipe));
        }
        else if (model.RatedSplitPipes.Contains(index))
        {
            AddForSplitPipe(head, level, shares, RatingsOf(pipe));
        }
    }

    /// <summary>The pressure that each size may have, m. A size without a rating holds any head.</summary>
    private double[] RatingsOf(SizedPipe pipe) =>
        Array.ConvertAll(pipe.Types, type => (type.Rating ?? HeadSearch.MostHead) - model.Request.Margin);

    /// <summary>
    /// Requires head − level ≤ Σ choice·rating. Exactly one of the choices is 1 and the others are 0, so the sum is the
    /// rating of that choice.
    /// </summary>
    private void RequireWithinChosenRating(Variable head, double level, Variable?[] choices, double[] ratings)
    {
        List<Term> terms = [new Term(head, 1)];
        for (int choice = 0; choice < choices.Length; choice++)
        {
            terms.Add(new Term(choices[choice], -ratings[choice]));
        }

        program.RequireAtMost(level, terms);
    }

    /// <summary>
    /// A split pipe is as strong as its weakest piece. So the program chooses one pressure class as the weakest
    /// allowed. That class must hold the pressure, and no weaker size may be used.
    /// </summary>
    private void AddForSplitPipe(Variable head, double level, Variable?[] shares, double[] ratings)
    {
        double[] classes = [.. ratings.Distinct()];
        Variable[] isWeakest = Array.ConvertAll(classes, _ => program.AddYesOrNo());
        program.RequireEqual(1, isWeakest.Select(choice => new Term(choice, 1)));
        RequireWithinChosenRating(head, level, isWeakest, classes);

        // For each rating, the sizes that are rated no higher may be used only if the chosen class is no higher either.
        foreach (double rating in classes)
        {
            IEnumerable<Variable?> weakShares = shares.Where((_, size) => ratings[size] <= rating);
            IEnumerable<Variable> weakClasses = isWeakest.Where((_, index) => classes[index] <= rating);
            List<Term> terms = [.. weakShares.Select(share => new Term(share, 1))];
            terms.AddRange(weakClasses.Select(choice => new Term(choice, -1)));
            program.RequireAtMost(0, terms);
        }
    }
}
