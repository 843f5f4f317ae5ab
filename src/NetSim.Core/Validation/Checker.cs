using System.Collections.Immutable;

namespace NetSim;

/// <summary>Collects the problems of a network, one element at a time.</summary>
/// <param name="site">The network, not yet known to be valid.</param>
/// <param name="unread">Paths that a reader has already complained of. What stands there is a placeholder, and gets no second complaint.</param>
internal sealed class Checker(Site site, IReadOnlySet<string>? unread)
{
    public Site Site => site;

    public NetworkParts Network => site.Parts;

    public List<Problem> Problems { get; } = [];

    /// <summary>The element being checked, or null for the network's own keys.</summary>
    public Element? Element { get; set; }

    /// <summary>The keys between the element and the value, such as "lateral.".</summary>
    public string Prefix { get; set; } = "";

    public bool IsFull => Problems.Count >= Limits.Problems;

    /// <summary>Whether the file has this key, or one above it, with a value that could not be read.</summary>
    public bool IsUnread(string key) => IsUnread(Element, Prefix + key);

    /// <summary>Whether any value of the element being checked could not be read.</summary>
    public bool HasUnread() =>
        unread is { Count: > 0 }
        && PathTo(Element, "") is var own
        && unread.Any(path => path == own || path.StartsWith(own + ".", StringComparison.Ordinal));

    public bool IsUnread(Element? element, string key)
    {
        if (unread is null || unread.Count == 0)
        {
            return false;
        }

        string path = PathTo(element, key);
        for (int end = path.Length; end > 0; end = path.LastIndexOf('.', end - 1))
        {
            if (unread.Contains(path[..end]))
            {
                return true;
            }
        }

        return false;
    }

    public void Fail(string key, string message)
    {
        if (!IsFull && !IsUnread(key))
        {
            Problems.Add(
                new Problem
                {
                    Path = PathTo(Element, Prefix + key),
                    Message = message,
                    Element = Element,
                }
            );
        }
    }

    /// <summary>Puts a problem at an earlier position in the list, which may push the last one past the limit.</summary>
    public void FailAt(int position, string key, string message)
    {
        Problems.Insert(
            position,
            new Problem
            {
                Path = PathTo(Element, key),
                Message = message,
                Element = Element,
            }
        );
        if (Problems.Count > Limits.Problems)
        {
            Problems.RemoveAt(Limits.Problems);
        }
    }

    /// <summary>A complaint that would not be made had the other key been read.</summary>
    public void FailUnless(string otherKey, string key, string message)
    {
        if (!IsUnread(otherKey))
        {
            Fail(key, message);
        }
    }

    public bool That(bool holds, string key, string message)
    {
        if (!holds)
        {
            Fail(key, message);
        }

        return holds;
    }

    public bool Finite(double? value, string key) =>
        That(
            value is null || Math.Abs(value.Value) <= Limits.Magnitude,
            key,
            "is far too large. Check the number and its unit."
        );

    public bool Positive(double? value, string key) =>
        That(value is null or > 0, key, "must be more than zero.")
        && That(value is null or >= 1e-20, key, "is far too small. Check the number and its unit.")
        && Finite(value, key);

    public bool NotNegative(double? value, string key) =>
        That(value is null or >= 0, key, "must not be negative.") && Finite(value, key);

    public bool Share(double? value, string key) =>
        That(
            value is null or (>= 0 and <= 1),
            key,
            "must be from 0 % to 100 %. A bare number is a share of 1: write 0.8 or 80 %."
        );

    public bool Slope(double value, string key) =>
        That(Math.Abs(value) <= 1, key, "is steeper than 100 %, which would rise more than the pipe is long.");

    public void Defined<T>(T value, string key)
        where T : struct, Enum => That(Enum.IsDefined(value), key, "is not one of the allowed values.");

    public T? Refers<T>(string? id, ElementList<T> list, string key, string noun)
        where T : Element
    {
        T? found = id is null ? null : list.Find(id);
        if (id is not null && found is null && !IsFull)
        {
            Fail(key, $"there is no {noun} '{Words.Clip(id)}'. {Words.Suggest(id, list.Ids)}");
        }

        return found;
    }

    /// <summary>Finite points, with X from zero up and always rising.</summary>
    public bool Ordered(ImmutableArray<CurvePoint> points, string key, string xs)
    {
        for (int index = 0; index < points.Length; index++)
        {
            if (
                !Finite(points[index].X, key)
                || !Finite(points[index].Y, key)
                || !That(
                    index == 0 ? points[0].X >= 0 : points[index].X > points[index - 1].X,
                    key,
                    $"the {xs} must start from zero or more and rise from point to point. Look at point {index + 1}."
                )
            )
            {
                return false;
            }
        }

        return true;
    }

    private static string PathTo(Element? element, string key) =>
        (element is null ? key : $"{element.Section}.{element.Id}.{key}").TrimEnd('.');
}
