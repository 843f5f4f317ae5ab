using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Adds a network's pipes to a model. A pipe goes on the wave grid unless it is too short for the time step or has too
/// much friction. In those cases it is lumped into a rigid column of water.
/// </summary>
internal sealed class PipeLayout(StartingState start, LinkPartBuilder linkBuilder, ModelDraft draft, double timeStep)
{
    /// <summary>A smaller steady flow is no flow, m³/s.</summary>
    private const double LeastFlow = 1e-12;

    public void AddPipes(ExpandedEdge[] pipes)
    {
        foreach (ExpandedEdge pipe in pipes)
        {
            AddPipe(pipe);
        }
    }

    /// <summary>
    /// Fits the loss Q·(Quadratic·|Q| + Linear) to a pipe. The square term matches the true loss at the steady flow, or
    /// at half the typical velocity if the steady flow is slower. For such a slow flow, the linear term makes up the
    /// difference from the true loss, so that the steady state holds exactly until the first event.
    /// </summary>
    private static FrictionFit FitFriction(Reach reach, double steadyFlow)
    {
        double usualFlow = Math.Max(Math.Abs(steadyFlow), 0.5 * Physics.TypicalVelocity * reach.Area);
        double quadratic = reach.Loss(usualFlow, out _) / (usualFlow * usualFlow);
        double linear = 0;
        if (Math.Abs(steadyFlow) > LeastFlow)
        {
            linear = (reach.Loss(steadyFlow, out _) / steadyFlow) - (quadratic * Math.Abs(steadyFlow));
        }

        return new FrictionFit(quadratic, linear, UsualSlope: (2 * quadratic * usualFlow) + linear);
    }

    private void AddPipe(ExpandedEdge edge)
    {
        Reach reach = edge.Pipe!;
        double waveSpeed = start.WaveSpeeds.Of(reach.Type);
        double impedance = Physics.Impedance(waveSpeed, reach.Area);
        int reaches = (int)TimeSteps.Reaches(reach.Length / waveSpeed, timeStep);
        FrictionFit friction = FitFriction(reach, start.Steady.Flows[edge.Index]);
        var pipe = new LaidPipe(edge.Index, edge.From, edge.To, reach, waveSpeed) { Ground = edge.Ground };

        // Where friction outweighs the wave in one reach, the grid would be unstable and there is no wave to follow.
        bool frictionOutweighsWave = friction.UsualSlope > 0.5 * reaches * impedance;
        if (reaches == 0 || frictionOutweighsWave)
        {
            AddRigidColumn(edge, waveSpeed, impedance);
            draft.Pipes.Add(pipe);
            return;
        }

        var onGrid = new GridPipe(
            draft.GridPoints,
            reaches,
            impedance,
            QuadraticFriction: friction.Quadratic / reaches / (impedance * impedance),
            LinearFriction: friction.Linear / reaches / impedance
        );
        bool needsInletValve = edge.Passage != Passage.Both || linkBuilder.HasDevices(edge);
        int firstJoint = needsInletValve ? AddInletValve(edge) : edge.From;
        draft.Pipes.Add(pipe with { From = firstJoint, Grid = onGrid });
        draft.GridPoints += reaches + 1;
    }

    private void AddRigidColumn(ExpandedEdge edge, double waveSpeed, double impedance)
    {
        Reach reach = edge.Pipe!;
        linkBuilder.AddPipePart(new RigidPipe(edge.From, edge.To, reach), edge);

        // The pipe stores gAL/a² = L/(a·B) for each metre of head, and each end takes half.
        double halfOfStorage = reach.Length / (2 * waveSpeed * impedance * timeStep);
        draft.JointAt(edge.From).Storage += halfOfStorage;
        draft.JointAt(edge.To).Storage += halfOfStorage;
    }

    /// <summary>Puts a one-way part at the start of a pipe, and returns the new joint behind that part.</summary>
    private int AddInletValve(ExpandedEdge edge)
    {
        // The valve may be shut, so the head behind it is found from the pipe's far end.
        double head = draft.Joints[edge.To].Head + edge.Loss(start.Steady.Flows[edge.Index], out _);
        int joint = draft.AddJoint(head, draft.Joints[edge.From].Elevation);
        linkBuilder.AddPipePart(new LumpedLink(edge.From, joint), edge);
        return joint;
    }

    /// <summary>A whole pipe's loss as Q·(Quadratic·|Q| + Linear), with its derivative at a usual flow.</summary>
    private readonly record struct FrictionFit(double Quadratic, double Linear, double UsualSlope);
}
