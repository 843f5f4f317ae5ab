using NetSim.Hydraulics;

namespace NetSim.Formats;

/// <summary>
/// Writes junctions with their demands and outlets. EPANET has one exponent for emitters and one law for pressure-driven demands.
/// The commonest plain outlets take the first, and compensating ones the second where they are all alike. Any other outlet becomes
/// a valve whose loss curve is its law, discharging to a reservoir at the nozzle or, if its flow has a limit, to a driven demand.
/// </summary>
internal sealed class InpOutletWriter
{
    /// <summary>EPANET's iteration fails on emitters with smaller exponents.</summary>
    private const double LeastExponent = 0.1;

    /// <summary>The narrowest range that EPANET allows a pressure-driven demand in any unit, m.</summary>
    private const double NarrowRange = 0.125;

    /// <summary>A flat stretch of a loss curve makes EPANET's matrix singular, so each rises by at least this over the nominal flow, m.</summary>
    private const double LeastLoss = 0.01;

    /// <summary>How far down a fixed demand is hung, so that it never lacks pressure, m.</summary>
    private const double Deep = 1000;

    private readonly InpDraft draft;
    private readonly InpOptions options;
    private readonly PressureDrivenDemand? networkLaw;
    private readonly double defaultFactor;
    private readonly double exponent;
    private readonly bool backflow;
    private string? steadyPattern;

    public InpOutletWriter(InpDraft draft, Dictionary<OutletLaw, long> counts)
    {
        (this.draft, options, networkLaw) = (draft, draft.Options, draft.Network.Settings.PressureDriven);
        defaultFactor = draft.Tables.Patterns.MultiplierAtStart(options.DefaultPattern) ?? 1;
        DataMap kept = draft.Network.Settings.Data;
        bool isImported = draft.Network.Settings.EpanetUnits is not null;
        (exponent, backflow) = counts
            .Where(entry =>
                !HasLimit(entry.Key)
                && entry.Key.OpeningPressure == 0
                && (
                    entry.Key.Exponent >= LeastExponent
                    || (isImported && entry.Key.Exponent == InpKept.Number(InpKept.Find(kept, "emitter_exponent")))
                )
            )
            .GroupBy(entry => (entry.Key.Exponent, entry.Key.Type.Backflow))
            .MaxBy(group => group.Sum(entry => entry.Value))
            ?.Key
            ?? (
                InpKept.Number(InpKept.Find(kept, "emitter_exponent")) ?? 0.5,
                isImported && InpKept.Find(kept, "backflow") is null
            );

        OutletLaw[] limited = [.. counts.Keys.Where(HasLimit)];
        Law = networkLaw
            ?? (
                limited.Length == 0 ? null
                : limited.All(law =>
                    law is { OpeningPressure: 0, FullFlowPressure: >= NarrowRange }
                    && law.FullFlowPressure == limited[0].FullFlowPressure
                    && law.Exponent == limited[0].Exponent
                )
                    ? new PressureDrivenDemand
                    {
                        Required = limited[0].FullFlowPressure,
                        Exponent = limited[0].Exponent,
                    }
                : new PressureDrivenDemand
                {
                    Required = Math.Max(NarrowRange, 0.11 * options.Units.Pressure),
                    Exponent = 1,
                }
            );
        if (networkLaw is not null && limited is [var first, ..])
        {
            throw InpDraft.Refusal(
                $"outlet_types.{first.Type.Id}",
                "an outlet with a limited flow needs EPANET's one law of pressure-driven demand, which the network's demands already use. Remove 'pressure_driven'."
            );
        }
    }

    /// <summary>The file's law of pressure-driven demand, if it needs one.</summary>
    public PressureDrivenDemand? Law { get; }

    public void WriteOptions()
    {
        draft.Add("OPTIONS", null, "EMITTER EXPONENT", exponent);

        // Versions before 2.3 do not know this option, so a model that does not need it goes without.
        if (!backflow)
        {
            draft.Add("OPTIONS", null, "BACKFLOW ALLOWED NO");
        }

        if (Law is not null)
        {
            draft.Add("OPTIONS", null, "DEMAND MODEL PDA");
            draft.Add("OPTIONS", null, "MINIMUM PRESSURE", Law.Minimum / options.Units.Pressure);
            draft.Add("OPTIONS", null, "REQUIRED PRESSURE", Law.Required / options.Units.Pressure);
            draft.Add("OPTIONS", null, "PRESSURE EXPONENT", Law.Exponent);
        }
    }

    /// <param name="id">Its id in the file.</param>
    /// <param name="elevation">Its level.</param>
    /// <param name="outlet">Its outlet, if it has one.</param>
    /// <param name="named">The network's junction, or null for one of a lateral or a block.</param>
    public void Write(string id, double elevation, OutletLaw? outlet, Junction? named)
    {
        // A riser lifts the junction itself only where nothing else reads the junction's pressure.
        double nozzle = elevation + (outlet?.Type.Riser ?? 0);
        bool direct =
            outlet is not null
            && (named is null || nozzle == elevation)
            && (IsEmitter(outlet) || (IsDemand(outlet) && named is not { Demand: not 0 }));
        if (direct)
        {
            WriteDirect(id, nozzle, outlet!, named);
        }
        else
        {
            WriteJunction(id, elevation, named);
        }

        if (outlet is null || direct)
        {
            return;
        }

        string end = draft.Nodes.New(id + ".o");
        if (IsEmitter(outlet) || IsDemand(outlet))
        {
            draft.AddConnector(end, id, end, outlet.TypicalFlow);
            WriteDirect(end, nozzle, outlet, null);
        }
        else
        {
            WriteThroughValve(id, end, nozzle + outlet.OpeningPressure, outlet);
        }
    }

    private static bool HasLimit(OutletLaw law) => law.FullFlowPressure < double.MaxValue;

    private bool IsEmitter(OutletLaw law) =>
        !HasLimit(law) && law.OpeningPressure == 0 && law.Exponent == exponent && law.Type.Backflow == backflow;

    private bool IsDemand(OutletLaw law) =>
        HasLimit(law)
        && law.OpeningPressure == 0
        && law.FullFlowPressure == Law!.Required
        && law.Exponent == Law.Exponent;

    private void WriteDirect(string id, double nozzle, OutletLaw outlet, Junction? named)
    {
        if (IsEmitter(outlet))
        {
            WriteJunction(id, nozzle, named);
            draft.Add(
                "EMITTERS",
                null,
                id,
                outlet.DesignFlow
                    * Math.Pow(options.Units.EmitterPressure / outlet.DesignPressure, exponent)
                    / options.Units.Flow
            );
        }
        else
        {
            draft.Note(
                "outlets-as-demands",
                outlet.Type.Id,
                $"Outlets with a limited flow, such as {outlet.Type.Id}, are written as pressure-driven demands."
            );
            WriteDemand(id, nozzle, outlet.DesignFlow, named?.KeptText("comment"));
        }
    }

    private void WriteThroughValve(string id, string end, double level, OutletLaw outlet)
    {
        draft.Note(
            "outlets-as-valves",
            outlet.Type.Id,
            $"EPANET has no law for outlets such as {outlet.Type.Id}, so each is written as a valve whose loss curve is that law."
        );
        double most = HasLimit(outlet)
            ? outlet.Flow(Math.Max(outlet.FullFlowPressure, outlet.RampTop), out _)
            : double.NaN;
        if (HasLimit(outlet))
        {
            WriteDemand(end, level, most, null);
        }
        else
        {
            draft.Add("RESERVOIRS", null, end, level / options.Units.Length);
        }

        if (!HasLimit(outlet) && !outlet.Type.Backflow)
        {
            string check = draft.AddJunction(id + ".c", level);
            draft.AddConnector(check, id, check, outlet.TypicalFlow, "CV");
            id = check;
        }

        // EPANET starts a valve at one foot a second, so this bore starts it at the nominal flow.
        draft.AddLossCurve(draft.Links.New(end), id, end, outlet.TypicalFlow / UnitTable.Foot, outlet, () =>
            LossCurve(outlet, most)
        );
    }

    /// <summary>The head over the threshold that each flow needs, less what the driven demand after the valve takes of it.</summary>
    private IEnumerable<CurvePoint> LossCurve(OutletLaw outlet, double most)
    {
        (CurvePoint last, double top) = (default, Math.Min(outlet.FullFlowPressure, 1000) - outlet.OpeningPressure);
        yield return last;
        foreach (
            double head in InpDraft
                .Steps(0.01, top)
                .Where(head => head < top)
                .Append(Math.Max(top, OutletLaw.RampWidth))
        )
        {
            double flow = outlet.Flow(outlet.OpeningPressure + head, out _);
            if (flow < 0.997 * last.X)
            {
                throw InpDraft.Refusal(
                    $"outlet_types.{outlet.Type.Id}",
                    "its flow falls as the pressure rises, which no curve of EPANET's can do. Give it a built-in law for this file."
                );
            }

            if (flow > last.X * (1 + 1e-9))
            {
                yield return last = new CurvePoint(
                    flow,
                    Math.Max(
                        last.Y + (LeastLoss * (flow - last.X) / outlet.TypicalFlow),
                        head - (HasLimit(outlet) ? Law!.Required * flow / most : 0)
                    )
                );
            }
        }
    }

    private void WriteJunction(string id, double elevation, Junction? named)
    {
        string? comment = named?.KeptText("comment");
        if (named is { Demand: > 0 } && Law != networkLaw)
        {
            draft.Add("JUNCTIONS", comment, id, elevation / options.Units.Length);
            (string above, id, elevation, comment) = (
                id,
                draft.Nodes.New(id + ".d"),
                elevation - Deep,
                "far down, so that this fixed demand is always met"
            );
            draft.AddConnector(id, above, id, named.Demand);
        }

        if (named is null || !TryWriteCategories(id, elevation, named, comment))
        {
            WriteDemand(id, elevation, named?.Demand ?? 0, comment);
        }
    }

    /// <summary>The base demands and patterns that the junction came with, scaled if its demand has been changed.</summary>
    private bool TryWriteCategories(string id, double elevation, Junction junction, string? comment)
    {
        if (InpKept.Find(junction.Data, "demands") is not DataList kept)
        {
            return false;
        }

        (double Base, string? Pattern, string? Name)[] categories =
        [
            .. kept.OfType<DataList>()
                .Where(words => words.Count > 0)
                .Select(words =>
                    (
                        InpKept.Number(words[0]) ?? 0,
                        words.ElementAtOrDefault(1)?.ToString() is { } pattern
                        && draft.Tables.Patterns.Contains(pattern)
                            ? pattern
                            : null,
                        words.ElementAtOrDefault(2)?.ToString()
                    )
                ),
        ];
        double atStart =
            categories.Sum(category =>
                category.Base
                * (
                    category.Pattern is null
                        ? defaultFactor
                        : draft.Tables.Patterns.MultiplierAtStart(category.Pattern)!.Value
                )
            )
            * options.DemandMultiplier
            * options.Units.Flow;
        double scale = junction.Demand == atStart ? 1 : junction.Demand / atStart;
        if (!double.IsFinite(scale))
        {
            draft.Note(
                "patterns-dropped",
                junction.Id,
                $"The pattern of {junction.Id} cannot give its new value at time zero, and was left out."
            );
            return false;
        }

        bool fitsLine = categories is [{ Name: null }];
        draft.Add(
            "JUNCTIONS",
            comment,
            id,
            elevation / options.Units.Length,
            fitsLine ? categories[0].Base * scale : null,
            fitsLine ? categories[0].Pattern : null
        );
        foreach ((double demand, string? pattern, string? name) in fitsLine ? [] : categories)
        {
            draft.Add("DEMANDS", name, id, demand * scale, pattern);
        }

        return true;
    }

    private void WriteDemand(string id, double elevation, double demand, string? comment)
    {
        if (demand != 0 && options.DemandMultiplier == 0)
        {
            throw InpDraft.Refusal(
                id,
                "the model's DEMAND MULTIPLIER is 0, so no demand can be given. Change it under data.epanet.options."
            );
        }

        bool needsOwnPattern = demand != 0 && defaultFactor == 0;
        if (needsOwnPattern && steadyPattern is null)
        {
            draft.Add(
                "PATTERNS",
                null,
                steadyPattern = new InpNames([], draft.Tables.Patterns.Contains).New("steady"),
                1.0
            );
        }

        draft.Add(
            "JUNCTIONS",
            comment,
            id,
            elevation / options.Units.Length,
            demand == 0
                ? null
                : demand / (options.Units.Flow * options.DemandMultiplier * (needsOwnPattern ? 1 : defaultFactor)),
            needsOwnPattern ? steadyPattern : null
        );
    }
}
