using Fineltra.Jobs.Moving;
using Fineltra.Jobs.Receipts;
using Fineltra.Texts;

namespace Fineltra.Jobs.Guards;

/// <summary>Judges a step of this run by the history of a data set, whether that comes from receipts or from a database's log.</summary>
internal static class Repetition
{
    /// <summary>The code of the warning that stands for a refusal which <c>--again</c> overruled.</summary>
    public const string Overruled = "twice.overruled";

    private static readonly Catalog Messages = new(typeof(Repetition));

    /// <summary>How often the history has applied this step's mesh, in any state, less how often it has taken it back.</summary>
    public static int Balance(IEnumerable<PastStep> history, ChainStep now) =>
        history.Where(past => now.IsSameMesh(past.Step)).Sum(past => past.Step.Inverse == now.Transform.IsInverse ? 1 : -1);

    /// <summary>
    /// The step that this one would repeat, or null. After a mesh and its inverse the data are at its start, so only the inverse is a
    /// repetition.
    /// </summary>
    public static PastStep? Of(ChainStep now, IReadOnlyList<PastStep> history)
    {
        PastStep[] own = [.. history.Where(past => now.IsSameMesh(past.Step))];
        PastStep? last = own.LastOrDefault(past => past.Step.Inverse == now.Transform.IsInverse);
        int balance = Balance(own, now);
        return last is not null && (balance > 0 || (balance == 0 && ReferenceEquals(last, own[^1]))) ? last : null;
    }

    /// <summary>The step that this inverse is to undo, if that applied another state of the mesh. Otherwise null.</summary>
    public static PastStep? UndoneByOtherState(ChainStep now, IReadOnlyList<PastStep> history)
    {
        Stack<PastStep> standing = [];
        foreach (PastStep past in history.Where(past => now.Transform.IsInverse && now.IsSameMesh(past.Step)))
        {
            if (past.Step.Inverse)
            {
                standing.TryPop(out _);
            }
            else
            {
                standing.Push(past);
            }
        }

        // A rounded copy has another fingerprint, and yet takes the data back to within a millimetre.
        return standing.Any(past => past.Step.Fingerprint == now.Transform.Mesh.Fingerprint)
            ? null
            : standing.FirstOrDefault(past => now.IsSameMesh(past.Step, tolerance: 0));
    }

    public static Diagnostic WrongStateRefusal(ChainStep now, PastStep past, Place place)
    {
        WayBack back = WayBackFrom(now, past.Step);
        return Messages.Error("twice.inverse-state", place, Path.GetFileName(now.Path), past.Witness, back, back.Mesh, back.Year);
    }

    /// <summary>To follow the refusal of a repetition: the way from the state that was applied to this one. Null if they are the same.</summary>
    public static Diagnostic? OtherStateNote(ChainStep now, PastStep past, Place place) =>
        now.Transform.IsInverse || past.Step.Fingerprint == now.Transform.Mesh.Fingerprint
            ? null
            : Messages.Note("twice.other-state", place, past.Step.Mesh.Name, WayBackFrom(now, past.Step));

    /// <summary>A mesh twice in one chain, in any states. Throws if the run is refused, and returns its warnings otherwise.</summary>
    public static List<Diagnostic> CheckChain(Chain chain, bool again)
    {
        List<Diagnostic> warnings = [];
        for (int i = 1; i < chain.Steps.Count; i++)
        {
            ChainStep step = chain.Steps[i];
            if (chain.Steps.Take(i).FirstOrDefault(earlier => step.IsSameMesh(earlier.Applied) || earlier.IsSameMesh(step.Applied)) is { } other)
            {
                Diagnostic? note = other.Applied.Fingerprint == step.Applied.Fingerprint
                    ? null
                    : Messages.Note("twice.states-in-chain", new(step.Path), Path.GetFileName(other.Path));
                warnings.Add(Overrule(Messages.Error("twice.in-chain", new(step.Path)), again, note));
            }
        }

        return warnings;
    }

    /// <summary>Throws the refusal and its note, or with <c>--again</c> returns it as a warning.</summary>
    public static Diagnostic Overrule(Diagnostic refusal, bool again, Diagnostic? note = null) =>
        again ? Messages.Warning(Overruled, refusal.Place, refusal.Text) : throw new FineltraException(note is null ? [refusal] : [refusal, note]);

    /// <summary>The options that undo a step: with the present file if that holds its state, and else with the file that it had.</summary>
    private static WayBack WayBackFrom(ChainStep now, AppliedStep past)
    {
        int? own = now.Transform.Mesh.Identity.States.FirstOrDefault(state => state.Fingerprint == past.Fingerprint)?.Year;
        return new(own is null ? past.Mesh.Name : Path.GetFileName(now.Path), own ?? past.Year);
    }

    private sealed record WayBack(string Mesh, int? Year)
    {
        public override string ToString() => $"--mesh \"{Mesh}\" --inverse{(Year is null ? "" : FormattableString.Invariant($" --year {Year}"))}";
    }
}
