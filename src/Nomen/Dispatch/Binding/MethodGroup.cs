using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Overloads;

namespace Nomen.Dispatch.Binding;

/// <summary>The overloads that one name has on one type, and the choice among them.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal sealed class MethodGroup
{
    private const int MostRemembered = 32;

    private ThunksByCount _thunks;

    // Replaced whole. Threads that race may lose each other's entry, which is then worked out again.
    private (CallShape Call, Plan[][] Tiers)[] _remembered = [];

    /// <param name="type">The receiver's type.</param>
    /// <param name="candidates">The candidates, by rank and then most derived first.</param>
    public MethodGroup(Type type, IEnumerable<Candidate> candidates)
    {
        List<Candidate> kept = [];
        foreach (Candidate candidate in candidates)
        {
            IsListed |= candidate.IsListed;
            if (!kept.Exists(earlier => StandsFor(earlier.Overload, candidate.Overload)))
                kept.Add(candidate);
        }

        (Type, Name, Candidates) = (type, kept[0].Name, [.. kept]);
    }

    public Type Type { get; }

    public string Name { get; }

    public Candidate[] Candidates { get; }

    public bool IsListed { get; }

    /// <summary>Whether the name has more overloads, which cannot be called with boxed values.</summary>
    public bool HasUnreachable { get; init; }

    /// <summary>The id of the symbol that last found this group. An id is never reused, and keeps nothing alive.</summary>
    public long SymbolId { get; set; }

    /// <summary>As in Ruby: the number of arguments, or if that varies, the fewest plus one, negated.</summary>
    public int Arity => Range() is var (fewest, most) && fewest == most ? fewest : -fewest - 1;

    public (int Fewest, int Most) Range() => (Candidates.Min(each => each.Overload.Fewest), Candidates.Max(each => each.Overload.Most));

    /// <summary>The compiled call for so many arguments, which is at most <see cref="Thunks.MaxArguments"/>.</summary>
    // Threads that race compile equal thunks, and either will do.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Thunk ThunkFor(int count) => _thunks[count] ??= Thunks.Compile(this, count);

    /// <summary>The best plan for these values, of the first tier that has any which fits.</summary>
    /// <exception cref="System.Reflection.AmbiguousMatchException">Two are equally good.</exception>
    public Plan? Choose(ReadOnlySpan<object?> values, string[] keywords)
    {
        var (call, tiers) = Recall(values, keywords);
        foreach (Plan[] tier in tiers)
        {
            if (tier is [var only] && only.Fits(values))
                return only;

            if (tier.Length > 1 && Fitting(tier, values) is [_, ..] fitting)
                return Single(Preference.Best(fitting, Type, call));
        }

        return null;
    }

    /// <summary>The best plan for any values of these types.</summary>
    /// <exception cref="System.Reflection.AmbiguousMatchException">Two are equally good.</exception>
    public Plan? Choose(CallShape call) => Tiers(call).LastOrDefault() is [{ IsImplicit: true }, ..] best ? Single(best) : null;

    /// <summary>The plans to try in turn: by rank, and public members first. Those that depend on the values lead up to the first that don't.</summary>
    public IEnumerable<Plan[]> Tiers(CallShape call)
    {
        foreach (var tier in Candidates.GroupBy(each => (each.Rank, !each.Overload.IsPublic)).OrderBy(tier => tier.Key))
        {
            Plan[] plans = [.. tier.SelectMany(each => Plan.For(each.Overload, Type, call))];
            if (Array.FindAll(plans, plan => plan.IsImplicit) is [_, ..] sure)
            {
                yield return Preference.Best(sure, Type, call);
                yield break;
            }

            if (plans.Length > 0)
                yield return plans;
        }
    }

    // An override, a hiding member or an implementation stands for all that have its signature. F(T) does not for F(int).
    private static bool StandsFor(Overload earlier, Overload later) =>
        earlier == later || (earlier.HasSignatureOf(later) && (earlier.Owner != later.Owner || earlier.Name != later.Name));

    private static List<Plan> Fitting(Plan[] plans, ReadOnlySpan<object?> values)
    {
        List<Plan> fitting = [];
        foreach (Plan plan in plans)
        {
            if (plan.Fits(values))
                fitting.Add(plan);
        }

        return fitting;
    }

    private Plan Single(Plan[] best) =>
        best is [var only] ? only : throw DispatchErrors.Ambiguous(this, best[0].Overload, best[1].Overload);

    private (CallShape Call, Plan[][] Tiers) Recall(ReadOnlySpan<object?> values, string[] keywords)
    {
        var remembered = Volatile.Read(ref _remembered);
        foreach (var entry in remembered)
        {
            if (entry.Call.Describes(values, keywords))
                return entry;
        }

        // A collectible type must be free to go.
        var call = CallShape.Of(values, keywords);
        (CallShape, Plan[][]) found = (call, [.. Tiers(call)]);
        if (values.Length <= MostRemembered && !call.Types.Any(type => type is { IsCollectible: true }))
            Volatile.Write(ref _remembered, [found, .. remembered.Take(MostRemembered - 1)]);

        return found;
    }

    [InlineArray(Thunks.MaxArguments + 1)]
    private struct ThunksByCount
    {
        private Thunk? _first;
    }
}
