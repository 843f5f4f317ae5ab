using System.Globalization;

namespace NetSim.Formats;

/// <summary>
/// One keyword of the well-known text (WKT) that defines a coordinate system, with what stands in its brackets. In
/// <c>UNIT["metre",1,ID["EPSG",9001]]</c> the values are "metre" and "1", and the one child is <c>ID</c>.
/// </summary>
internal sealed class WktNode(string keyword)
{
    private static readonly char[] Marks = ['[', ']', '(', ')', ','];

    /// <summary>The keyword, in capitals.</summary>
    public string Keyword => keyword;

    public List<string> Values { get; } = [];

    public List<WktNode> Children { get; } = [];

    /// <summary>The first value, which for most keywords is a name.</summary>
    public string Name => Values.Count > 0 ? Values[0] : "";

    /// <summary>
    /// A node with no keyword, whose children are the text's outermost keywords. ESRI writes two of them where a system
    /// has heights. The result is null if the brackets or quotes do not pair up.
    /// </summary>
    public static WktNode? Parse(string text)
    {
        var open = new Stack<WktNode>([new WktNode("")]);
        int position = 0;
        while (position < text.Length)
        {
            int end = FindMark(text, position);
            string word = text[position..end].Trim();
            char mark = end < text.Length ? text[end] : ',';
            position = end + 1;
            if (mark is '[' or '(')
            {
                var child = new WktNode(word.ToUpperInvariant());
                open.Peek().Children.Add(child);
                open.Push(child);
            }
            else if (word.Length > 0)
            {
                open.Peek().Values.Add(word.Trim('"'));
            }

            if (mark is ']' or ')')
            {
                open.Pop();
            }

            if (open.Count is 0 or > Limits.Depth)
            {
                return null;
            }
        }

        return open.Count == 1 ? open.Peek() : null;
    }

    /// <summary>The value at an index as a number, or null if there is no number there.</summary>
    public double? Number(int index)
    {
        if (index < Values.Count && double.TryParse(Values[index], CultureInfo.InvariantCulture, out double number))
        {
            return double.IsFinite(number) ? number : null;
        }

        return null;
    }

    /// <summary>The first child that has one of these keywords, or null.</summary>
    public WktNode? Child(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    /// <summary>The first node at any depth below this one that has one of these keywords, or null.</summary>
    public WktNode? Find(params string[] keywords)
    {
        foreach (WktNode child in Children)
        {
            WktNode? found = keywords.Contains(child.Keyword) ? child : child.Find(keywords);
            if (found is not null)
            {
                return found;
            }
        }

        return null;
    }

    /// <summary>The position of the next bracket or comma outside quotes, or else the end of the text.</summary>
    private static int FindMark(string text, int start)
    {
        bool isQuoted = false;
        for (int position = start; position < text.Length; position++)
        {
            if (text[position] == '"')
            {
                isQuoted = !isQuoted;
            }
            else if (!isQuoted && Array.IndexOf(Marks, text[position]) >= 0)
            {
                return position;
            }
        }

        return text.Length;
    }
}
