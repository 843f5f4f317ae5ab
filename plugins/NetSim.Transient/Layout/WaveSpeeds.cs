using NetSim.Hydraulics;

namespace NetSim.Transient;

/// <summary>
/// Gives the wave speed of each pipe type, and remembers the types for which it had to assume one. The search for
/// protection calls one instance from several threads, hence the lock.
/// </summary>
/// <param name="options">The study's options, which may give a speed for types that have none of their own.</param>
internal sealed class WaveSpeeds(OptionValues options)
{
    /// <summary>
    /// The speed in a stiff pipe, m/s. A higher speed gives a larger surge, so this errs on the safe side.
    /// </summary>
    private const double AssumedSpeed = 1000;

    private readonly SortedSet<string> assumedTypes = new(StringComparer.Ordinal);

    /// <summary>The ids of the types so far whose speed was assumed. A pipe without a type has an empty id.</summary>
    public IReadOnlyCollection<string> AssumedTypes => assumedTypes;

    /// <summary>
    /// The wave speed, m/s: the type's own, or else the study's 'wave_speed', or else the assumed speed.
    /// </summary>
    public double Of(PipeType type)
    {
        // An option that is not given reads as NaN.
        double speed = type.FindWaveSpeed() ?? options.Get(TransientOptions.WaveSpeed);
        if (!double.IsNaN(speed))
        {
            return speed;
        }

        lock (assumedTypes)
        {
            assumedTypes.Add(type.Id);
        }

        return AssumedSpeed;
    }

    /// <summary>The time that a wave takes along a pipe, s.</summary>
    public double TravelTime(Reach pipe) => pipe.Length / Of(pipe.Type);
}
