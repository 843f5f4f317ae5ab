namespace NetSim.Formats;

/// <summary>
/// Reads an EPANET input (.inp) file as the network at time zero. Everything else in the file is kept in the network's
/// data (see <see cref="InpKept"/>), for <see cref="InpWriter"/> to put back.
/// </summary>
internal static class InpReader
{
    /// <summary>Returns the network, which is valid only if no problem was added to the list.</summary>
    /// <param name="text">The whole file, in UTF-8.</param>
    /// <param name="file">The file's path, for messages.</param>
    /// <param name="codePage">The name of the code page that the file was decoded from, or null for Unicode.</param>
    /// <param name="problems">Receives what is wrong with the file.</param>
    /// <param name="findings">Receives the warnings about lines that could still be read.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="InputException">The text is not an EPANET input file at all.</exception>
    public static Network Read(
        ReadOnlyMemory<byte> text,
        string file,
        string? codePage,
        List<Problem> problems,
        List<Finding> findings,
        CancellationToken cancellation
    )
    {
        InpSource source = InpSource.Open(text, new InpProblems(file, cancellation));
        if (!source.Sections.HasHeadings)
        {
            throw new InputException(
                new SourceLocation(file, 1),
                "this is not an EPANET input file: it has no section such as [JUNCTIONS]. "
                    + "In EPANET, use File > Export > Network to write one."
            );
        }

        // A file no larger than one batch is read on a single thread.
        int threads = text.Length > InpBatch.Bytes ? Environment.ProcessorCount : 1;
        InpElements elements = InpElements.Read(source, threads);

        var controls = new InpControlReader(source, elements);
        controls.Read();

        NetworkSettings settings = new InpSettingsReader(source, elements.KeptEnergyLines, controls.KeptLines).Read(
            codePage
        );
        NetworkParts parts = NetworkParts.Of(settings, [.. elements.OutletTypes, .. controls.Controls], elements.Graph);

        Network network = new InpValidation(source, controls).Assemble(parts);
        problems.AddRange(source.Problems.All);
        findings.AddRange(source.Problems.FindingsFor(network));
        return network;
    }

    /// <summary>
    /// A finding that lists the features of an imported EPANET model that NetSim does not simulate, such as rules or
    /// water quality. The result is empty if the model has none.
    /// </summary>
    public static IEnumerable<Finding> NotSimulated(Network network)
    {
        if (InpKept.Find(network.Settings.Data, InpKeptKey.NotSimulated) is not DataList { Count: > 0 } kept)
        {
            return [];
        }

        // A file from the first release may have a line of leakage that cannot be read. That earns a warning, because
        // the leak would change the flows even at time zero.
        string[] features = [.. kept.Select(feature => feature.ToString()!)];
        var finding = new Finding
        {
            Severity = features.Contains(InpKeptKey.UnreadLeakage) ? Severity.Warning : Severity.Info,
            Code = "not-simulated",
            Message =
                "This is the state at time zero. The EPANET model also has what is kept but not simulated: "
                + $"{string.Join(", ", features)}.",
        };
        return [finding];
    }
}
