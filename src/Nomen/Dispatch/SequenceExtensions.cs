using System.Diagnostics.CodeAnalysis;
using Nomen.Dispatch.Core;
using Nomen.Ruby;
using Nomen.Text;

namespace Nomen.Dispatch;

/// <summary>LINQ with a symbol for the lambda, which is sent to each element as by <c>PublicSend</c>.</summary>
/// <remarks>For typed results, and in hot loops, use <c>ToProc</c>. Thread safety: as safe as the sequence and the member.</remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
public static class SequenceExtensions
{
    private static readonly Symbol Spaceship = Symbol.Of("<=>");

    /// <summary>Ruby's <c>map(&amp;:name)</c>.</summary>
    public static IEnumerable<object?> Select<T>(this IEnumerable<T> source, Symbol name) => source.Select(Sender<T>(name));

    /// <summary>Ruby's <c>sort_by(&amp;:price)</c>: the keys compare by <c>&lt;=&gt;</c>, so strings by code point. The sort is stable.</summary>
    public static IOrderedEnumerable<T> OrderBy<T>(this IEnumerable<T> source, Symbol name) =>
        source.OrderBy(Sender<T>(name), Comparer<object?>.Create(Compare));

    /// <summary>Ruby's <c>inject(:+)</c>.</summary>
    /// <exception cref="InvalidOperationException">The sequence is empty.</exception>
    /// <exception cref="InvalidCastException">A result does not fit the type of the elements.</exception>
    public static T Aggregate<T>(this IEnumerable<T> source, Symbol name) =>
        source.Aggregate((total, each) => total.PublicSend(name, [each]) switch
        {
            T result => result,
            { } other when Lossless.Convert(other, typeof(T)) is T narrowed => narrowed,
            var other => throw new InvalidCastException(
                $"{name.Inspect()} gave {Receivers.Describe(other)}, which does not fit {TypeNames.Full(typeof(T))}."),
        });

    /// <summary>Ruby's <c>inject("+")</c>, for the operators that <c>Sym</c> cannot spell. Never pass a name from untrusted input.</summary>
    /// <inheritdoc cref="Aggregate{T}(IEnumerable{T}, Symbol)"/>
    public static T Aggregate<T>(this IEnumerable<T> source, string name) => source.Aggregate(Symbol.Of(name));

    private static Func<T, object?> Sender<T>(Symbol name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return each => each.PublicSend(name);
    }

    private static int Compare(object? left, object? right) => (left, right) switch
    {
        (null, null) => 0,
        (not null, not null) when left.PublicSend(Spaceship, right) is int order => order,
        _ => throw Incomparable(left, right),
    };

    private static ArgumentException Incomparable(object? left, object? right) =>
        new($"comparison of {Receivers.Describe(left)} with {Receivers.Describe(right)} failed.");
}
