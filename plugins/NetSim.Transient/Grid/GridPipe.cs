namespace NetSim.Transient;

/// <summary>
/// A pipe on the <see cref="WaveGrid"/>. The grid measures a flow Q as the head of its wave, u = B·Q, and one reach
/// loses u·(QuadraticFriction·|u| + LinearFriction) metres of head.
/// </summary>
/// <param name="FirstPoint">The point at the pipe's 'from' end.</param>
/// <param name="Reaches">How many time steps a wave takes along the pipe.</param>
/// <param name="Impedance">B = a/gA, for the wave speed a and the area A, s/m².</param>
/// <param name="QuadraticFriction">The square law of one reach, 1/m.</param>
/// <param name="LinearFriction">The correction that makes the loss exact at the steady flow.</param>
internal sealed record GridPipe(
    int FirstPoint,
    int Reaches,
    double Impedance,
    double QuadraticFriction,
    double LinearFriction
)
{
    public int LastPoint => FirstPoint + Reaches;
}
