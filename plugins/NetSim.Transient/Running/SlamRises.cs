namespace NetSim.Transient;

/// <summary>
/// Adds the rise of each slamming check valve to the peak behind that valve. A slam stops the reverse flow Q at once,
/// which raises the head by Joukowsky's Q/Σ(g·A/a), summed over the pipes that start there. A pipe on the grid shows
/// this rise by itself. A lumped pipe spreads the rise over a whole step, and shows only a part of it.
/// </summary>
internal static class SlamRises
{
    public static void AddTo(SurgeModel model)
    {
        foreach (LumpedLink link in model.Parts.OfType<LumpedLink>())
        {
            if (link.WorstSlam is not { } slam || IsCushioned(model, link))
            {
                continue;
            }

            ref Joint joint = ref model.Joints[link.To];
            double lumpedAdmittance = model
                .Pipes.Where(pipe => pipe.Column is not null && (pipe.From == link.To || pipe.To == link.To))
                .Sum(pipe => 1 / pipe.Impedance);
            if (lumpedAdmittance > 0)
            {
                double gridAdmittance = joint.Admittance - joint.Storage;
                joint.NotePeak(slam.HeadBefore + (slam.ReverseFlow / (lumpedAdmittance + gridAdmittance)), slam.Time);
            }
        }
    }

    /// <summary>Whether anything but pipes can take up the stopped flow behind the valve.</summary>
    private static bool IsCushioned(SurgeModel model, LumpedLink link) =>
        model.Joints[link.To].IsSource
        || model.Parts.Any(part =>
            part != link
            && part is not (RigidPipe or CavityPart or StoppingInflow)
            && (part.From == link.To || part.To == link.To)
        );
}
