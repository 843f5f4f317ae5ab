using System.Collections.Concurrent;

namespace NetSim.Formats;

/// <summary>
/// Holds one template pipe for each pair of diameter and roughness in an EPANET file. The file's pipes are copied from
/// the templates, so that all pipes with the same pair share the memory for those two values. Several threads may use
/// this class at once.
/// </summary>
internal sealed class InpPipeTemplates(InpOptions options)
{
    private readonly ConcurrentDictionary<(double Diameter, double Roughness), Template> templates = [];

    /// <summary>The template for a diameter and a roughness, both in the file's units.</summary>
    public Template For(double diameter, double roughness)
    {
        if (!templates.TryGetValue((diameter, roughness), out Template? template))
        {
            template = new Template(diameter, roughness, MakePipe(diameter, roughness));
            templates[(diameter, roughness)] = template;
        }

        return template;
    }

    private Pipe MakePipe(double diameter, double roughness)
    {
        var pipe = new Pipe
        {
            Id = "",
            From = "",
            To = "",
            Length = 0,
            Diameter = diameter * options.Units.Diameter,
        };

        // What EPANET calls the roughness is the coefficient of whichever friction law the file uses.
        return options.Friction switch
        {
            FrictionLaw.HazenWilliams => pipe with { HazenWilliamsC = roughness },
            FrictionLaw.Manning => pipe with { ManningN = roughness },
            _ => pipe with { Roughness = roughness * options.Units.Roughness },
        };
    }

    /// <summary>A pipe to copy, with its diameter and roughness as the file gives them.</summary>
    public sealed record Template(double Diameter, double Roughness, Pipe Pipe);
}
