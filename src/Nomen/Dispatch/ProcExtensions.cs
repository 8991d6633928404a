using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Binding;

namespace Nomen.Dispatch;

/// <summary>Turns a symbol into a delegate that calls the public member of that name. Ruby's <c>&amp;:name</c>.</summary>
/// <remarks>A symbol gives the same delegate for as long as it lives. Thread safety: safe to call from any thread.</remarks>
public static class ProcExtensions
{
    private static readonly ConditionalWeakTable<Symbol, Func<object?, object?>> Untyped = [];

    /// <summary>A delegate for LINQ: <c>products.Select(price.ToProc&lt;Product, decimal&gt;())</c>.</summary>
    /// <remarks>The member is found on <typeparamref name="T"/>, once. It respects overrides, and boxes nothing.</remarks>
    /// <exception cref="MissingMethodException">The type has no such public member.</exception>
    /// <exception cref="ArgumentException">The member needs other arguments, or its result does not fit.</exception>
    public static Func<T, TResult> ToProc<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] T, TResult>(this Symbol name) =>
        Procs<Func<T, TResult>>.Get(name, static name => ProcCompiler.Compile<Func<T, TResult>>(name, typeof(T), [], typeof(TResult)));

    /// <summary>A delegate that passes one argument: <c>numbers.Aggregate(plus.ToProc&lt;int, int, int&gt;())</c> is Ruby's <c>inject(:+)</c>.</summary>
    /// <inheritdoc cref="ToProc{T, TResult}"/>
    public static Func<T, TArgument, TResult> ToProc<
        [DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] T, TArgument, TResult>(this Symbol name) =>
        Procs<Func<T, TArgument, TResult>>.Get(name, static name =>
            ProcCompiler.Compile<Func<T, TArgument, TResult>>(name, typeof(T), [typeof(TArgument)], typeof(TResult)));

    /// <summary>A delegate for mixed sequences, which finds the member on each object, as <c>PublicSend</c> does.</summary>
    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    [RequiresDynamicCode(Trimming.MakesCode)]
    public static Func<object?, object?> ToProc(this Symbol name) =>
        Untyped.GetOrAdd(name, static name => receiver => receiver.PublicSend(name));

    // A generic class's statics live in the load context of its most collectible type argument, and go with it.
    private static class Procs<TDelegate> where TDelegate : Delegate
    {
        private static readonly ConditionalWeakTable<Symbol, Delegate> Cache = [];

        public static TDelegate Get(Symbol name, Func<Symbol, Delegate> make) => (TDelegate)Cache.GetOrAdd(name, make);
    }
}
