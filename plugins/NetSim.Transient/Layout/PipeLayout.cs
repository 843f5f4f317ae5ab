using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Adds a network's pipes to a model. A pipe goes on the wave grid unless it is too short for the time step or has too
/// much friction. In those cases it is lumped into a rigid column of water.
/// </summary>
internal sealed class PipeLayout(StartingState start, LinkPartBuilder linkBuilder, ModelDraft draft, double timeStep)
{
    public void AddPipes(ExpandedEdge[] pipes)
    {
        foreach (ExpandedEdge pipe in pipes)
        {
            AddPipe(pipe);
        }
    }

    private void AddPipe(ExpandedEdge edge)
    {
        Reach reach = edge.Pipe!;
        double flow = start.Steady.Flows[edge.Index];
        bool needsInletValve = edge.Passage != Passage.Both || linkBuilder.HasDevices(edge);
        int from = needsInletValve ? AddInletValve(edge) : edge.From;
        var pipe = new LaidPipe(edge.Index, from, edge.To, reach, start.WaveSpeeds.Of(reach.Type))
        {
            Ground = edge.Ground,
        };

        int reaches = (int)TimeSteps.Reaches(pipe.TravelTime, timeStep);
        var friction = FrictionFit.Of(reach, flow);
        if (reaches > 0 && !friction.OutweighsWave(reaches, pipe.Impedance))
        {
            draft.Pipes.Add(pipe with { Grid = draft.AddToGrid(reaches, pipe.Impedance, friction) });
            return;
        }

        var column = new RigidPipe(from, edge.To, reach, pipe.Impedance) { Flow = flow };
        draft.Parts.Add(column);
        draft.Pipes.Add(pipe with { Column = column });

        // The pipe stores gAL/a² = L/(a·B) for each metre of head.
        draft.ShareStorage(from, edge.To, pipe.TravelTime / (pipe.Impedance * timeStep));
    }

    /// <summary>Puts a one-way part at the start of a pipe, and returns the new joint behind that part.</summary>
    private int AddInletValve(ExpandedEdge edge)
    {
        // The valve may be shut, so the head behind it is found from the pipe's far end.
        double head = draft.Joints[edge.To].Head + edge.Loss(start.Steady.Flows[edge.Index], out _);
        int joint = draft.AddJoint(head, draft.Joints[edge.From].Elevation);
        linkBuilder.AddPipeInlet(edge, joint);
        return joint;
    }
}
