namespace NetSim;

internal sealed class PipeRules(Checker check)
{
    private const string TooRough = "must be less than the diameter. Check the units of both.";

    private readonly HashSet<string> typesInUse = [];

    public void CheckType(PipeType type)
    {
        check.Defined(type.Friction.GetValueOrDefault(), "friction");
        CheckBore(type.Diameter, type.Roughness, type.HazenWilliamsC, type.ManningN, type.ScobeyKs);
        check.That(!(type.Roughness >= type.Diameter && type.Diameter > 0), "roughness", TooRough);
        check.NotNegative(type.DarcyFactor, "darcy_f");
        check.NotNegative(type.Cost, "cost");
        check.Positive(type.Rating, "rating");
        check.Positive(type.WaveSpeed, "wave_speed");
        _ =
            check.Positive(type.Wall, "wall")
            & check.Positive(type.Modulus, "modulus")
            & check.Positive(type.Restraint, "restraint");
        if (type.Material is { } material && !PipeMaterials.Moduli.ContainsKey(material))
        {
            check.Fail(
                "material",
                $"'{Words.Clip(material)}' is not known. {Words.Suggest(material, PipeMaterials.Moduli.Keys)} For any other, give its 'modulus'."
            );
        }

        check.That(
            type.Law is null || type is { Friction: null, DarcyFactor: null },
            "law",
            "does not go with 'friction' or 'darcy_f'. Take one of them out."
        );
    }

    public void CheckPipe(Pipe pipe)
    {
        check.Positive(pipe.HasLength ? pipe.Length : null, "length");
        check.NotNegative(pipe.MinorLoss, "minor_loss");
        CheckBore(pipe.Diameter, pipe.Roughness, pipe.HazenWilliamsC, pipe.ManningN, pipe.ScobeyKs);
        if (pipe is { Type: null, Diameter: null })
        {
            check.FailUnless(
                "diameter",
                "type",
                "is missing. Name one of the pipe_types, or give the pipe a diameter of its own."
            );
            return;
        }

        if (
            (
                pipe.Type is null
                    ? PipeType.Unnamed
                    : check.Refers(pipe.Type, check.Network.PipeTypes, "type", "pipe type")
            )
            is not { } type
        )
        {
            return;
        }

        if (pipe.Diameter is not null || pipe.Roughness is not null)
        {
            double diameter = pipe.Diameter ?? type.Diameter;
            check.That(!((pipe.Roughness ?? type.Roughness) >= diameter && diameter > 0), "roughness", TooRough);
        }

        if (MissingCoefficient(type, pipe) is var (key, message) && !check.IsUnread(key))
        {
            if (pipe.Type is null)
            {
                check.FailUnless("type", key, message);
            }
            else
            {
                Use(type);
            }
        }
    }

    /// <summary>A type needs the coefficient of the friction law only once something is made of it.</summary>
    public void Use(string? id, string key)
    {
        if (check.Refers(id, check.Network.PipeTypes, key, "pipe type") is { } type)
        {
            Use(type);
        }
    }

    private void Use(PipeType type)
    {
        if (typesInUse.Add(type.Id) && MissingCoefficient(type, null) is var (key, message))
        {
            (Element? user, string prefix) = (check.Element, check.Prefix);
            (check.Element, check.Prefix) = (null, "");
            bool lawIsKnown = !check.IsUnread("friction");
            check.Element = type;
            if (lawIsKnown && !check.IsUnread("friction"))
            {
                check.FailUnless(check.IsUnread("law") ? "law" : "darcy_f", key, message);
            }

            (check.Element, check.Prefix) = (user, prefix);
        }
    }

    private (string Key, string Message)? MissingCoefficient(PipeType type, Pipe? pipe) =>
        type.LawIn(check.Network.Settings.Friction) switch
        {
            FrictionLaw.DarcyWeisbach when (pipe?.Roughness ?? type.Roughness) is null => (
                "roughness",
                "is missing, and friction is darcy-weisbach. Add it, as in 'roughness: 0.007 mm' for plastic, or set 'friction' to another law at the top of the file."
            ),
            FrictionLaw.HazenWilliams when (pipe?.HazenWilliamsC ?? type.HazenWilliamsC) is null => (
                "c",
                "is missing, and friction is hazen-williams. Add it, as in 'c: 150' for plastic."
            ),
            FrictionLaw.Manning when (pipe?.ManningN ?? type.ManningN) is null => (
                "n",
                "is missing, and friction is manning. Add it, as in 'n: 0.009' for plastic."
            ),
            FrictionLaw.Scobey when (pipe?.ScobeyKs ?? type.ScobeyKs) is null => (
                "ks",
                "is missing, and friction is scobey. Add it, as in 'ks: 0.34' for aluminium."
            ),
            _ => null,
        };

    private void CheckBore(double? diameter, double? roughness, double? c, double? n, double? ks)
    {
        check.Positive(diameter, "diameter");
        check.NotNegative(roughness, "roughness");
        check.Positive(c, "c");
        check.Positive(n, "n");
        check.Positive(ks, "ks");
    }
}
