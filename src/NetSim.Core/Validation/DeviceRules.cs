namespace NetSim;

/// <summary>
/// Checks that a device has the keys and values that its <see cref="DeviceKind"/> allows and requires.
/// </summary>
internal static class DeviceRules
{
    public static void Check(Checker check, Device device)
    {
        if (DeviceKind.Find(device.Kind) is not { } kind)
        {
            string suggestion = Words.Suggest(device.Kind ?? "", DeviceKind.All.Select(known => known.Name));
            check.Fail("kind", $"'{device.Kind}' is not a kind of device. {suggestion}");
            return;
        }

        if (kind.OnLink)
        {
            check.Refers(device.At ?? "", check.Network.Links, "at", "pipe, pump or valve");
        }
        else
        {
            check.Refers(device.At ?? "", check.Network.Nodes, "at", "node");
        }

        string[] knownKeys = Array.ConvertAll(kind.Values, value => value.Key);
        foreach (string key in device.Values.Keys.Except(knownKeys))
        {
            check.Fail(key, $"is not a key of this kind of device. {Words.Suggest(key, knownKeys)}");
        }

        foreach (DeviceValue expected in kind.Values)
        {
            CheckValue(check, device, expected);
        }
    }

    private static void CheckValue(Checker check, Device device, DeviceValue expected)
    {
        string key = expected.Key;
        if (!device.Values.TryGetValue(key, out double value))
        {
            check.That(!expected.Required, key, $"is missing. Add it, as in '{key}: {expected.Units.Example}'.");
            return;
        }

        bool isValid = expected.MayBeZero ? check.NotNegative(value, key) : check.Positive(value, key);
        if (isValid && expected.AtMost is { } limitKey && device.Values.TryGetValue(limitKey, out double limit))
        {
            check.That(value <= limit, key, $"must not be more than '{limitKey}'.");
        }
    }
}
