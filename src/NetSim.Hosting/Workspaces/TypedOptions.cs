using NetSim.Formats;

namespace NetSim.Hosting;

/// <summary>Reads the options of a solver as they are typed on the command line.</summary>
public static class TypedOptions
{
    /// <summary>
    /// Reads assignments such as "max_velocity=1.5 m/s", for <see cref="RunRequest.Options"/>. An error message refers
    /// to the faulty assignment as an <c>--option</c>.
    /// </summary>
    /// <exception cref="InputException">A text has no key or no '=', or its brackets are not valid YAML.</exception>
    public static DataMap Parse(IEnumerable<string> assignments) =>
        new(assignments.Select(assignment => NetworkReading.ParseAssignment("--option", assignment)));
}
