using MessagePack;
using NetSim.Formats;

namespace NetSim.Tests;

/// <summary>Binary files as other programs write them, with the MessagePack types that NetSim does not use.</summary>
public sealed class ForeignNsimTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private static Dictionary<object, object> Map(params object[] keysAndValues) =>
        keysAndValues.Chunk(2).ToDictionary(pair => pair[0], pair => pair[1]);

    private static byte[] Pack(object value) => MessagePackSerializer.Serialize(value);

    private static byte[] Document(object data)
    {
        var pipe = Map("from", "R"u8.ToArray(), "to", 12, "length", 100f, "diameter", 0.05, "roughness", 0);
        pipe["check_valve"] = true;
        pipe["minor_loss"] = null;
        var document = Map("netsim", 1.0, "data", data, "valves", null);
        document["reservoirs"] = Map("R", Map("head", 30L));
        document["junctions"] = Map(12, Map("elevation", -2));
        document["pipes"] = Map("p"u8.ToArray(), pipe);
        return Pack(document);
    }

    private Network Load(byte[] start, byte[] body, Func<uint, object> number)
    {
        byte[] length = Pack(number((uint)body.Length));
        byte[] checksum = Pack(number(NsimFile.Checksum(body)));
        File.WriteAllBytes(
            scratch["n.nsim"],
            [.. start, .. "NSIM"u8, .. Pack(number(1)), .. length, .. checksum, .. body]
        );
        return NetworkFile.Load(scratch["n.nsim"]);
    }

    private Network Load(byte[] body) => Load([0x95, 0xA4], body, number => number);

    [Fact]
    public void A_boolean_is_a_flag() =>
        Assert.True(((Pipe)NetworkFile.Load(Folders.Fault("files", "bool.nsim")).Links["p"]).CheckValve);

    [Fact]
    public void Each_standard_type_is_read_as_in_YAML()
    {
        var surveyed = new DateTime(2026, 3, 1, 8, 30, 0, DateTimeKind.Utc);

        Network network = Load(Document(Map("wet", false, "surveyed", surveyed, "serial", ulong.MaxValue)));

        var pipe = (Pipe)network.Links["p"];
        Assert.Equal(("R", "12", 100, true), (pipe.From, pipe.To, pipe.Length, pipe.CheckValve));
        Assert.Equal(-2, ((Junction)network.Nodes["12"]).Elevation);
        Assert.Equal(
            ["false", "2026-03-01T08:30:00Z", "18446744073709551615"],
            network.Settings.Data.Select(entry => entry.Value.ToString())
        );
    }

    [Fact]
    public void The_header_may_have_any_of_its_forms()
    {
        // Several documents are tried, so that some have a checksum that is negative as a signed number.
        for (int serial = 0; serial < 8; serial++)
        {
            byte[] body = Document(Map("serial", serial));

            Assert.Single(Load([0xDC, 0, 5, 0xD9, 4], body, number => unchecked((int)number)).Links);
            Assert.Single(Load([0xDD, 0, 0, 0, 5, 0xC4, 4], body, number => (double)number).Links);
        }
    }

    [Fact]
    public void A_value_that_a_network_cannot_have_is_not_called_damage()
    {
        string message = Assert.Throws<InputException>(() => Load(Document(Map("photo", new byte[] { 0xFF })))).Message;

        Assert.Contains("not UTF-8", message);
        Assert.DoesNotContain("damaged", message);
    }
}
