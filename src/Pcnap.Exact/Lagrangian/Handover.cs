using Pcnap.Modeling;
using Pcnap.Modeling.Formulations;

namespace Pcnap.Exact;

/// <summary>
/// What a Lagrangian relaxation has learnt, as a model for a back end: its columns fixed, and its cuts listed. A
/// simplex method ends where a first-order method only comes ever nearer.
/// </summary>
internal sealed class Handover
{
    private readonly int _bindingCount;

    public Handover(LiftedModel lifted, RelaxAndCut relaxation, bool isRoot)
    {
        IsRoot = isRoot;
        var fixings = relaxation.Fixings;
        foreach (var variable in lifted.Model.Variables)
        {
            var column = variable.Index;
            var (lower, upper) = (fixings.IsOne(column) ? 1 : 0, fixings.IsZero(column) ? 0 : 1);
            Model.Add(variable.Name, lower, upper, variable.IsInteger, lifted.Model.Costs[column]);
        }

        var binding = relaxation.Rows.All.ToArray().Where(entry => entry.Dual != 0).Select(entry => entry.Row).ToList();
        _bindingCount = binding.Count;
        foreach (var row in binding.Union(relaxation.Rows.Pool))
        {
            Model.AddConstraint(row);
        }

        Model.LazyFamilies.AddRange(lifted.Model.LazyFamilies);
        Model.CutSeparators.AddRange(lifted.Model.CutSeparators);
    }

    public LinearModel Model { get; } = new();

    /// <summary>Whether it holds every plan below the cutoff, and not only those of one node of a tree.</summary>
    public bool IsRoot { get; }

    public bool IsSeldomBinding(int row) => row >= _bindingCount;
}
