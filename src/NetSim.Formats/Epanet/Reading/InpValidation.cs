namespace NetSim.Formats;

/// <summary>
/// Validates a network that was read from an EPANET file. The validator names a problem by its path in a network file,
/// such as <c>pipes.12.length</c>. This class reports it in the EPANET file's own terms: a line, a section and an id.
/// </summary>
internal sealed class InpValidation(InpSource source, InpControlReader controls)
{
    /// <summary>The path under which the validator reports that a network has no reservoir and no tank.</summary>
    private const string NoSourcePath = "reservoirs";

    /// <summary>Where each node or link that has a problem is defined.</summary>
    private readonly Dictionary<Element, Place> places = new(ReferenceEqualityComparer.Instance);

    /// <summary>Makes the network, and adds its problems to those of the file.</summary>
    public Network Assemble(NetworkParts parts)
    {
        // No more problems can be recorded, so validation is skipped.
        if (source.Problems.IsFull)
        {
            return NetworkAssembler.Draft(parts);
        }

        AssembledNetwork assembled = NetworkAssembler.Assemble(parts);
        if (assembled.Problems.Count > 0)
        {
            Report(assembled.Problems, assembled.Network);
        }

        return assembled.Network;
    }

    /// <summary>The key that a problem is about, which is empty if it is about an element as a whole.</summary>
    private static string KeyOf(Problem problem)
    {
        if (problem.Element is not Element element)
        {
            return problem.Path;
        }

        int prefixLength = $"{element.Section}.{element.Id}.".Length;
        return problem.Path.Length > prefixLength ? problem.Path[prefixLength..] : "";
    }

    private static string MessageOf(Problem problem)
    {
        if (problem.Path == NoSourcePath)
        {
            return "the network has no source of water. Add a reservoir or a tank.";
        }

        string key = KeyOf(problem);
        return key switch
        {
            "" => problem.Message,

            // EPANET calls the Hazen–Williams C and Manning's n a roughness.
            "c" or "n" => $"roughness: {problem.Message}",
            _ => $"{key.Replace('_', ' ')}: {problem.Message}",
        };
    }

    private void Report(List<Problem> problems, Network network)
    {
        HashSet<int> linesAlreadyReported = [.. source.Problems.All.Select(problem => problem.Location.Line)];
        var faultyElements = new HashSet<Element?>(
            problems.Select(problem => problem.Element as Element),
            ReferenceEqualityComparer.Instance
        );
        FindPlaces(InpSection.OfNodes, network.Nodes, faultyElements);
        FindPlaces(InpSection.OfLinks, network.Links, faultyElements);

        foreach (Problem problem in problems)
        {
            // A line that already has a problem was read with made-up values in place of the bad ones, so further
            // problems with its values would only confuse. A problem with a node or a link as a whole, such as a
            // repeated id, cannot come from a made-up value, and is still reported.
            Place place = PlaceOf(problem);
            bool isAboutWholeElement = KeyOf(problem).Length == 0 && problem.Element is not Control;
            if (linesAlreadyReported.Contains(place.Line) && !isAboutWholeElement)
            {
                continue;
            }

            string id = problem.Element is Element element and (Node or Link) ? Words.Clip(element.Id) : "";
            source.Problems.Add(place.Line, $"[{place.Section}] {id}".TrimEnd(), MessageOf(problem));
        }
    }

    /// <summary>
    /// Finds the line of each faulty element by reading the sections again, in which the n-th line defines the n-th
    /// element. Noting every element's line in the first reading would cost time and memory even for the usual file,
    /// which has no problems.
    /// </summary>
    private void FindPlaces(string[] sections, IReadOnlyList<Element> elements, HashSet<Element?> faultyElements)
    {
        int index = 0;
        foreach (string section in sections)
        {
            InpLine line = source.Lines(section);
            while (line.Next())
            {
                if (source.IgnoredLines.Contains(line.Number))
                {
                    continue;
                }

                if (faultyElements.Contains(elements[index]))
                {
                    places.TryAdd(elements[index], new Place(section, line.Number));
                }

                index++;
            }
        }
    }

    private Place PlaceOf(Problem problem) =>
        problem.Element switch
        {
            Control control => new Place(InpSection.Controls, controls.LineNumberOf(control)),
            Element element and (Node or Link) => places[element],
            OutletType => HeadingOf(InpSection.Emitters),
            _ when problem.Path == NoSourcePath => HeadingOf(InpSection.Reservoirs),
            _ => HeadingOf(InpSection.Options),
        };

    /// <summary>The first heading of a section, or the top of the file if it has no such section.</summary>
    private Place HeadingOf(string section)
    {
        InpSectionText[] texts = source.Sections[section];
        int line = texts.Length > 0 ? texts[0].FirstLine - 1 : 1;
        return new Place(section, line);
    }

    /// <summary>A line of the file, and the section in which it stands.</summary>
    private sealed record Place(string Section, int Line);
}
