namespace Pcnap.Modeling.Formulations;

/// <summary>
/// The numerical tolerances of cut separation. They decide only which rows are found: every row is valid whatever
/// their values.
/// </summary>
internal static class CutTolerances
{
    /// <summary>A row is worth adding if the point violates it by more than this.</summary>
    public const double Violation = ModelTolerances.Absolute;

    /// <summary>The same for a row that only tightens the relaxation.</summary>
    public const double WorthACut = 0.01;

    /// <summary>
    /// A flow that lacks more than this is searched for a row. It is below <see cref="Violation"/>, so that errors in
    /// the flow hide no violated row.
    /// </summary>
    public const double Shortfall = Violation / 2;

    /// <summary>An arc with no more capacity than this carries no flow, and is left out of the network.</summary>
    public const double Negligible = CoreTolerances.Saturated;

    /// <summary>Values of an LP point that are this close count as equal, since solvers are no more exact.</summary>
    public const double EqualValues = 1e-7;

    /// <summary>
    /// Values this close tie in the choice of the variable that stands for an arc. A cut may have many arcs, and the
    /// dearer choices together must not use up its violation.
    /// </summary>
    public const double EqualCapacities = EqualValues / 100;

    /// <summary>
    /// The creep flow: added to every capacity, so that among equal cuts those with fewer arcs are least.
    /// </summary>
    public const double Creep = 1e-5;

    /// <summary>
    /// An arc with more residual capacity than this has more than creep flow alone is likely to fill.
    /// </summary>
    public const double AboveCreep = 100 * Creep;
}
