using System.Runtime.InteropServices;
using System.Text;

namespace NetSim.Benchmarks;

/// <summary>One project in the native EPANET 2.3 library that <c>EPANET_LIB</c> names.</summary>
internal sealed unsafe class Epanet : IDisposable
{
    private const int HeadProperty = 10;
    private const int MultiplierOption = 4;
    private const int ResetFlows = 10;

    private static readonly Lazy<nint> Library = new(() => NativeLibrary.Load(LibraryPath));

    private readonly nint project;

    public Epanet(string file, string reportFile)
    {
        nint created;
        Check(((delegate* unmanaged<nint*, int>)Export("createproject"))(&created));
        project = created;
        fixed (
            byte* input = Text(file),
                report = Text(reportFile),
                none = Text("")
        )
        {
            Check(((delegate* unmanaged<nint, byte*, byte*, byte*, int>)Export("open"))(project, input, report, none));
        }
    }

    public static string LibraryPath =>
        Environment.GetEnvironmentVariable("EPANET_LIB") is { Length: > 0 } path ? path : null;

    public void SetDemandMultiplier(double share) =>
        Check(((delegate* unmanaged<nint, int, double, int>)Export("setoption"))(project, MultiplierOption, share));

    /// <summary>Orders the matrix.</summary>
    public void Order() => Check(((delegate* unmanaged<nint, int>)Export("openH"))(project));

    /// <summary>Iterates to the state at time zero, from EPANET's starting flows or from the last solution.</summary>
    public void Iterate(bool fromStart = true)
    {
        long time;
        Check(((delegate* unmanaged<nint, int, int>)Export("initH"))(project, fromStart ? ResetFlows : 0));
        Check(((delegate* unmanaged<nint, long*, int>)Export("runH"))(project, &time));
    }

    /// <summary>In the file's units.</summary>
    public double Head(string node) => Value("node", node, HeadProperty);

    public void Dispose() => _ = ((delegate* unmanaged<nint, int>)Export("deleteproject"))(project);

    private static nint Export(string name) => NativeLibrary.GetExport(Library.Value, "EN_" + name);

    private static byte[] Text(string text) => Encoding.UTF8.GetBytes(text + "\0");

    /// <summary>Codes up to 100 are warnings, such as negative pressures. The first of them means that it did not converge.</summary>
    private static void Check(int code)
    {
        if (code is 1 or > 100)
        {
            throw new InvalidOperationException($"EPANET returned code {code}.");
        }
    }

    private double Value(string kind, string id, int property)
    {
        int index;
        double value;
        fixed (byte* name = Text(id))
        {
            Check(((delegate* unmanaged<nint, byte*, int*, int>)Export($"get{kind}index"))(project, name, &index));
        }

        Check(
            ((delegate* unmanaged<nint, int, int, double*, int>)Export($"get{kind}value"))(
                project,
                index,
                property,
                &value
            )
        );
        return value;
    }
}
