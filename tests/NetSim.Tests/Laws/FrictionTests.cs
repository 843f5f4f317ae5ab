using NetSim.Hydraulics;

namespace NetSim.Tests;

public class FrictionTests
{
    private static readonly PipeType Pipe = new()
    {
        Id = "p",
        Diameter = 0.05,
        Roughness = 5e-5,
        HazenWilliamsC = 140,
        ManningN = 0.01,
        ScobeyKs = 0.34,
    };

    [Theory]
    [InlineData(FrictionLaw.DarcyWeisbach)]
    [InlineData(FrictionLaw.HazenWilliams)]
    [InlineData(FrictionLaw.Scobey)]
    [InlineData(FrictionLaw.Manning)]
    public void Each_law_has_its_published_form_and_its_own_derivative(FrictionLaw law)
    {
        var reach = Reach(Pipe, new NetworkSettings { Friction = law }, 100, 2);

        // Reynolds numbers from 25 to 500,000, with three in the transition.
        Assert.All([1e-6, 7e-5, 8.5e-5, 1.2e-4, 1.5e-4, 1.7e-4, 2e-3, -2e-3, 0.02], flow =>
        {
            var loss = reach.Loss(flow, out var slope);
            Assert.Equal(1, loss / Textbook.PipeLoss(Pipe, law, 100, 2, flow), 1e-8);
            Assert.Equal(
                1,
                slope / ((reach.Loss(flow * 1.00001, out _) - reach.Loss(flow * 0.99999, out _)) / (flow * 0.00002)),
                1e-6
            );
        });
        Assert.Equal(0, reach.Loss(0, out _));
    }

    [Fact]
    public void Laminar_flow_obeys_Hagen_and_Poiseuille() =>
        Assert.Equal(
            128 * 1.004e-6 * 100 * 5e-5 / (Math.PI * 9.80665 * Math.Pow(0.05, 4)),
            Reach(Pipe, new(), 100).Loss(5e-5, out _),
            1e-12
        );

    [Fact]
    public void Turbulent_flow_is_within_one_percent_of_Colebrook()
    {
        var flow = 1e5 * Math.PI * 0.05 * 1.004e-6 / 4;
        var f = Textbook.Bisect(
            f => -(1 / Math.Sqrt(f)) - (2 * Math.Log10((1e-3 / 3.7) + (2.51 / (1e5 * Math.Sqrt(f))))),
            0.005,
            0.1
        );

        Assert.Equal(1, Reach(Pipe, new(), 1).Loss(flow, out _) / (f / 0.05 * Textbook.VelocityHead(flow, 0.05)), 0.01);
    }

    [Fact]
    public void Scobey_gives_the_loss_that_Akintola_and_Giwa_publish() =>
        Assert.Equal(
            0.1791,
            Reach(Pipe with { Diameter = 0.25, ScobeyKs = 0.37 }, new() { Friction = FrictionLaw.Scobey }, 60)
                .Loss(0.04, out _),
            1e-4
        );

    [Theory]
    [InlineData(0, 1.792e-6)]
    [InlineData(10, 1.306e-6)]
    [InlineData(20, 1.004e-6)]
    [InlineData(30, 0.801e-6)]
    [InlineData(40, 0.658e-6)]
    [InlineData(60, 0.474e-6)]
    public void Viscosity_follows_the_tables_for_water(double celsius, double viscosity)
    {
        var loss = Reach(Pipe, new() { Water = new() { Temperature = celsius } }, 100).Loss(1e-5, out _);

        Assert.Equal(1, loss / Textbook.PipeLoss(Pipe, FrictionLaw.DarcyWeisbach, 100, 0, 1e-5, viscosity), 0.004);
    }

    [Fact]
    public void The_vector_logarithm_and_exponential_match_the_scalar_ones()
    {
        var random = new Random(1);
        Assert.All(Enumerable.Range(0, 5000).Select(_ => (random.NextDouble() - 0.5) * 200), x =>
        {
            Assert.Equal(1, First(Lanes4.Exp(Lanes4.Of(x))) / Math.Exp(x), 4e-13);
            Assert.Equal(x, First(Lanes4.Log(Lanes4.Of(Math.Exp(x)))), 1e-13);
        });

        static double First(Lanes4 lanes) => System.Runtime.CompilerServices.Unsafe.As<Lanes4, double>(ref lanes);
    }

    private static PipeLaw Reach(PipeType type, NetworkSettings settings, double length, double k = 0)
    {
        var physics = new Physics(settings);
        return physics.Reach(physics.PerMetre(type), length, k);
    }
}
