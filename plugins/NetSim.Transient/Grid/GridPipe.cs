namespace NetSim.Transient;

/// <summary>
/// A pipe on the <see cref="WaveGrid"/>. The grid measures a flow Q as the head of its wave, u = B·Q, and one reach
/// loses u·(QuadraticFriction·|u| + LinearFriction) metres of head.
/// </summary>
/// <param name="FirstPoint">The point at the pipe's 'from' end.</param>
/// <param name="Reaches">
/// The number of intervals between the pipe's points. A wave crosses one in each time step.
/// </param>
/// <param name="Impedance">B = a/gA, for the wave speed a and the area A, s/m².</param>
/// <param name="QuadraticFriction">The coefficient of u·|u| in the loss of one reach, 1/m.</param>
/// <param name="LinearFriction">
/// The coefficient of u in the loss of one reach. It makes the loss exact at the steady flow.
/// </param>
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
