using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Binding;

/// <summary>The overloads that one name has on one type, and the choice among them.</summary>
internal sealed class MethodGroup
{
    private ThunksByCount _thunks;

    /// <param name="type">The receiver's type.</param>
    /// <param name="candidates">The candidates, by rank and then most derived first.</param>
    public MethodGroup(Type type, IEnumerable<Candidate> candidates)
    {
        List<Candidate> kept = [];
        foreach (Candidate candidate in candidates)
        {
            // An override, a hiding member or an implementation stands for all that have its signature.
            IsListed |= candidate.IsListed;
            if (!kept.Exists(earlier => HaveSameSignature(earlier.Overload, candidate.Overload)))
                kept.Add(candidate);
        }

        (Type, Name, Candidates) = (type, kept[0].Name, [.. kept]);
    }

    /// <summary>Gives an overload's cost, or <see cref="Conversion.Impossible"/>.</summary>
    public delegate int Scorer<TCall>(Overload overload, TCall call) where TCall : allows ref struct;

    public Type Type { get; }

    public string Name { get; }

    public Candidate[] Candidates { get; }

    public bool IsListed { get; }

    /// <summary>The id of the symbol that last found this group. An id is never reused, and keeps nothing alive.</summary>
    public long SymbolId { get; set; }

    /// <summary>As in Ruby: the number of arguments, or if that varies, the fewest plus one, negated.</summary>
    public int Arity => Range() is var (fewest, most) && fewest == most ? fewest : -fewest - 1;

    public (int Fewest, int Most) Range() => (Candidates.Min(each => each.Overload.Fewest), Candidates.Max(each => each.Overload.Most));

    /// <summary>The compiled call for so many arguments, which is at most <see cref="Thunks.MaxArguments"/>.</summary>
    // Threads that race compile equal thunks, and either will do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Thunk ThunkFor(int count) => _thunks[count] ??= Thunks.Compile(this, count);

    /// <summary>The cheapest overload of the first rank that has any which fits.</summary>
    /// <exception cref="System.Reflection.AmbiguousMatchException">Two are equally good.</exception>
    public Overload? Choose<TCall>(TCall call, Scorer<TCall> score) where TCall : allows ref struct
    {
        Candidate? best = null, rival = null;
        int lowest = Conversion.Impossible;
        foreach (Candidate candidate in Candidates)
        {
            if (best is not null && candidate.Rank != best.Rank)
                break;

            Overload overload = candidate.Overload;
            int cost = score(overload, call);
            if (cost < Conversion.Impossible && overload.ReceiverParameter is { } receiver)
                cost += Conversion.Cost(Type, receiver);

            if (cost < lowest || cost == lowest && best is not null && IsNarrower(overload, best.Overload))
                (best, rival, lowest) = (candidate, cost == lowest && rival is not null && !IsNarrower(overload, rival.Overload) ? rival : null, cost);
            else if (cost == lowest && best is not null && !IsNarrower(best.Overload, overload))
                rival = candidate;
        }

        return rival is null ? best?.Overload : throw DispatchErrors.Ambiguous(this, best!.Overload, rival.Overload);
    }

    private static bool HaveSameSignature(Overload left, Overload right) =>
        left.ReceiverParameter == right.ReceiverParameter && left.Parameters.Select(each => each.Type).SequenceEqual(right.Parameters.Select(each => each.Type));

    private static bool IsNarrower(Overload left, Overload right)
    {
        for (int i = 0; i < left.Parameters.Length && i < right.Parameters.Length; i++)
        {
            if (!right.Parameters[i].Type.IsAssignableFrom(left.Parameters[i].Type))
                return false;
        }

        return true;
    }

    [InlineArray(Thunks.MaxArguments + 1)]
    private struct ThunksByCount
    {
        private Thunk? _first;
    }
}
