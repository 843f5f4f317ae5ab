using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// Finds the one shape that an element asks for, among a file's shapes of one kind. Where the request fits several
/// shapes, it is refused with a message that names them.
/// </summary>
/// <param name="path">The file, for messages.</param>
/// <param name="noun">What a message calls a shape of this kind.</param>
/// <param name="shapes">The file's shapes of this kind. There is at least one.</param>
/// <param name="warn">Gets a message where the shape that is found may not be the one that was meant.</param>
internal sealed class ShapeFinder(string path, string noun, List<GisShape> shapes, Action<string> warn)
{
    /// <summary>The code of the findings about the choice of a shape.</summary>
    public const string FindingCode = "shape-name";

    /// <summary>
    /// The shape for an element that gives no name: the file's only shape, or else the one that the element's id names.
    /// </summary>
    /// <exception cref="InputException">No shape matches, or several do.</exception>
    public GisShape ForElement(string id)
    {
        if (shapes.Count == 1)
        {
            return shapes[0];
        }

        List<GisShape> named = WithName(id);
        if (named.Count > 0)
        {
            return TheOnly(named, id);
        }

        // An id that is a number could match an attribute by chance, as the junction "5" would match a point whose
        // elevation is 5. So a number counts only where some shape has it as its first attribute.
        bool isNumber = NumberText.TryParse(id, out _, out _);
        List<Match> matches = MatchAttributes(id).FindAll(match => match.Shape.Feature.Name is null);
        if (matches.Exists(match => !isNumber || match.IsFirstAttribute))
        {
            return Choose(matches, id);
        }

        List<GisShape> drawn = shapes.FindAll(shape => !shape.IsTrack);
        return drawn.Count == 1 ? drawn[0] : throw NoMatch(name: null, id);
    }

    /// <summary>The shape with this name or, if no shape has that name, with this value in any attribute.</summary>
    /// <exception cref="InputException">No shape matches, or several do.</exception>
    public GisShape Named(string name)
    {
        List<GisShape> named = WithName(name);
        if (named.Count == 0)
        {
            named = shapes.FindAll(shape => name.Equals(NameInFolder(shape), StringComparison.OrdinalIgnoreCase));
        }

        if (named.Count > 0)
        {
            return TheOnly(named, name);
        }

        List<Match> matches = MatchAttributes(name);
        return matches.Count > 0 ? Choose(matches, name) : throw NoMatch(name, name);
    }

    /// <summary>The shape that has this value in one particular attribute.</summary>
    /// <exception cref="InputException">No shape matches, or several do.</exception>
    public GisShape WithAttribute(string key, string value)
    {
        List<Match> matches = MatchAttributes(value).FindAll(match => match.Attribute.HasKey(key));
        if (matches.Count > 0)
        {
            return TheOnly(ShapesOf(matches), value);
        }

        string[] values = shapes.Select(shape => shape.Feature.ValueOf(key)).OfType<string>().Distinct().ToArray();
        if (values.Length > 0)
        {
            throw new InputException(
                $"{path} has no {noun} whose '{key}' is '{Words.Clip(value)}'. {Words.Suggest(value, values)}"
            );
        }

        string[] keys = shapes
            .SelectMany(shape => shape.Feature.Attributes)
            .Select(found => found.Key)
            .Distinct()
            .ToArray();
        throw new InputException(
            $"no {noun} of {path} has the attribute '{Words.Clip(key)}'. {Words.Suggest(key, keys)}"
        );
    }

    /// <summary>A placemark's folder and name, as in "North/boundary", or null if it lacks one of them.</summary>
    private static string? NameInFolder(GisShape shape) =>
        shape.Feature is { Name: { } name } && shape.Feature.ValueOf(GisFeature.FolderKey) is { } folder
            ? $"{folder}/{name}"
            : null;

    private static List<GisShape> ShapesOf(List<Match> matches) =>
        matches.Select(match => match.Shape).Distinct().ToList();

    private static bool ArePartsOfOneFeature(List<GisShape> parts) =>
        parts.TrueForAll(part => part.Feature == parts[0].Feature);

    /// <summary>
    /// The shapes with exactly this name or, if there are none, with this name in another letter case.
    /// </summary>
    private List<GisShape> WithName(string name)
    {
        List<GisShape> exact = shapes.FindAll(shape => shape.Feature.Name == name);
        if (exact.Count > 0)
        {
            return exact;
        }

        return shapes.FindAll(shape => name.Equals(shape.Feature.Name, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>As in <see cref="WithName"/>, the letter case is ignored only if no value matches exactly.</summary>
    private List<Match> MatchAttributes(string value)
    {
        List<Match> matches = [];
        foreach (GisShape shape in shapes)
        {
            foreach (GisAttribute attribute in shape.Feature.Attributes.Where(found => found.HasValue(value)))
            {
                matches.Add(new Match(shape, attribute));
            }
        }

        List<Match> exact = matches.FindAll(match => match.Attribute.Value == value);
        return exact.Count > 0 ? exact : matches;
    }

    /// <summary>
    /// Chooses among shapes that have the value in some attribute. A shape wins if the value is both its first
    /// attribute and its label, and the other shapes have the value only in attributes that cannot be names.
    /// </summary>
    private GisShape Choose(List<Match> matches, string value)
    {
        List<GisShape> matched = ShapesOf(matches);
        if (matched.Count == 1 && matches.TrueForAll(match => match.Attribute.IsRowNumber))
        {
            CheckRowNumber(matches[0]);
        }

        if (matched.Count == 1 || matches.TrueForAll(match => match.Attribute.HasKey(matches[0].Attribute.Key)))
        {
            return TheOnly(matched, value);
        }

        Match first = matches.Find(match => match.IsFirstAttribute) ?? matches[0];
        List<Match> rivals = matches.FindAll(match => match.Shape.Feature != first.Shape.Feature);
        if (rivals.Count == 0)
        {
            return TheOnly(matched, value);
        }

        Match? label = matches.Find(match => match.Shape == first.Shape && match.IsLabel);
        if (
            first.IsFirstAttribute
            && label is not null
            && rivals.TrueForAll(rival => !rival.IsLabel && !CanName(rival))
        )
        {
            return TheOnly(matched.FindAll(shape => shape.Feature == first.Shape.Feature), value);
        }

        Match rival = rivals.Find(match => !match.Attribute.HasKey(first.Attribute.Key)) ?? rivals[0];
        string likelyKey = first.Attribute.IsRowNumber ? rival.Attribute.Key : first.Attribute.Key;
        throw new InputException(
            $"'{value}' is ambiguous in {path}: it is the '{first.Attribute.Key}' of one {noun}, "
                + $"and the '{rival.Attribute.Key}' of another. "
                + $"Say which, as in {{file: {Path.GetFileName(path)}, attribute: {likelyKey}, name: {value}}}."
        );
    }

    /// <summary>
    /// A name that matches only a row number may be short for another shape's name, as 1 is for "01" or "Block 1".
    /// </summary>
    private void CheckRowNumber(Match counter)
    {
        (string key, string value) = counter.Attribute;
        if (!int.TryParse(value, CultureInfo.InvariantCulture, out int number))
        {
            return;
        }

        List<Match> holders =
        [
            .. shapes
                .SelectMany(shape => shape.Feature.Attributes.Select(attribute => new Match(shape, attribute)))
                .Where(match => !match.Attribute.IsRowNumber && match.Attribute.HoldsNumber(number))
                .Where(match => match.Attribute.HasKey("name") || match.IsLabel || CanName(match)),
        ];
        string file = Path.GetFileName(path);
        string byCounter = $"{{file: {file}, attribute: {key}, name: {value}}}";
        if (holders.Find(match => match.Shape.Feature != counter.Shape.Feature) is { Attribute: var rival })
        {
            bool ownNameAgrees = holders.Exists(match =>
                match.Shape == counter.Shape && match.Attribute.HasKey("name")
            );
            if (ownNameAgrees && holders.Count(match => match.Attribute.HasKey("name")) == 1)
            {
                return;
            }

            string rivalName = Words.Clip(rival.Value);
            throw new InputException(
                $"'{value}' is ambiguous in {path}: it is the '{key}' of one {noun}, and the '{rival.Key}' of another "
                    + $"is '{rivalName}'. Say which, as in {{file: {file}, attribute: {rival.Key}, "
                    + $"name: \"{rivalName}\"}} or {byCounter}."
            );
        }

        if (holders.Count == 0)
        {
            warn(
                $"'{value}' matches only the '{key}' of a {noun} in {path}. That is usually a row number, which can "
                    + $"change when the layer is saved again. Give the {noun}'s name, or write {byCounter}."
            );
        }
    }

    /// <summary>
    /// An attribute can name the shapes if it is no row number, and no two features share a value of it.
    /// </summary>
    private bool CanName(Match match)
    {
        IEnumerable<GisFeature> features = shapes.Select(shape => shape.Feature).Distinct();
        string[] values = features.Select(feature => feature.ValueOf(match.Attribute.Key)).OfType<string>().ToArray();
        return !match.Attribute.IsRowNumber && values.Distinct().Count() == values.Length;
    }

    private GisShape TheOnly(List<GisShape> matches, string name)
    {
        if (matches.Count == 1)
        {
            return matches[0];
        }

        if (ArePartsOfOneFeature(matches))
        {
            throw InSeveralParts(matches);
        }

        string?[] fullNames = matches.Select(NameInFolder).ToArray();
        bool foldersTellApart = !fullNames.Contains(null) && fullNames.Distinct().Count() == fullNames.Length;
        string remedy = foldersTellApart
            ? $"Name one with its folder: {Words.Some(fullNames!)}."
            : "Give each a name of its own.";
        throw new InputException($"{path} has {matches.Count} {noun}s named '{name}'. {remedy}");
    }

    private InputException InSeveralParts(List<GisShape> parts)
    {
        string subject = parts[0].Feature.Label is { } label ? $"the {noun} '{Words.Clip(label)}'" : $"the {noun}";
        return new InputException(
            $"{subject} in {path} is in {parts.Count} parts. Join them, or give each part a name of its own."
        );
    }

    private InputException NoMatch(string? name, string id)
    {
        if (name is null && ArePartsOfOneFeature(shapes))
        {
            return InSeveralParts(shapes);
        }

        string[] labels = shapes.Select(shape => shape.Feature.Label).OfType<string>().Distinct().ToArray();
        if (labels.Length == 0)
        {
            return new InputException(
                $"{path} has {Words.Count(shapes.Count, noun)}, and none has a name. "
                    + "Give each a 'name', or keep one in a file."
            );
        }

        if (name is null)
        {
            return new InputException(
                $"{path} has {shapes.Count} {noun}s, and none is named '{id}'. "
                    + $"Say which, as in {{file: {Path.GetFileName(path)}, name: {labels[0]}}}."
            );
        }

        return new InputException($"{path} has no {noun} named '{Words.Clip(name)}'. {Words.Suggest(name, labels)}");
    }

    /// <summary>A shape, and an attribute of it that has the value that is looked for.</summary>
    private sealed record Match(GisShape Shape, GisAttribute Attribute)
    {
        public bool IsFirstAttribute => Attribute == Shape.Feature.Attributes[0];

        /// <summary>True for the first attribute that is not a row number.</summary>
        public bool IsLabel => Attribute == Shape.Feature.Attributes.Find(attribute => !attribute.IsRowNumber);
    }
}
