namespace NetSim.Formats;

/// <summary>Makes the error for a network that an EPANET file cannot express.</summary>
internal static class InpRefusal
{
    /// <param name="path">What is at fault, as its path in a network file. It is empty for the whole network.</param>
    /// <param name="reason">Why that cannot be written, and what the user can do about it.</param>
    public static InputException For(string path, string reason)
    {
        var problem = new Problem { Path = path, Message = $"cannot be written for EPANET: {reason}" };
        return new InputException([problem]);
    }
}
