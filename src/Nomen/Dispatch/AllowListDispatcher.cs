using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Binding;
using Nomen.Dispatch.Core;

namespace Nomen.Dispatch;

/// <summary>Calls public members by names from untrusted text. It interns nothing, and reaches only the names allowed.</summary>
/// <remarks>A name must be spelled exactly as in the list. Thread safety: immutable; a call is as safe as the member.</remarks>
/// <param name="allowed">The names that may be called.</param>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
public sealed class AllowListDispatcher(SymbolSet allowed)
{
    private readonly SymbolSet _allowed = allowed ?? throw new ArgumentNullException(nameof(allowed));

    /// <summary>Whether the name is allowed, and the receiver answers to it in public.</summary>
    public bool RespondsTo(object? receiver, ReadOnlySpan<char> name) =>
        _allowed.TryGet(name, out Symbol? symbol) && receiver.RespondsTo(symbol);

    /// <summary>Calls an allowed, public member, as <c>PublicSend</c> would. An allowed <c>respond_to?</c> tells only of public ones.</summary>
    /// <exception cref="MissingMethodException">The name is not allowed, or not answered. The message tells of no other member.</exception>
    public object? Send(object? receiver, ReadOnlySpan<char> name, params ReadOnlySpan<object?> arguments)
    {
        Symbol symbol = Admit(receiver, name);
        return AsksForMember(receiver, symbol, arguments) is { } sought
            ? HasPublic(receiver, sought)
            : receiver.PublicSend(symbol, arguments);
    }

    /// <inheritdoc cref="Send(object?, ReadOnlySpan{char}, ReadOnlySpan{object?})"/>
    [OverloadResolutionPriority(1)]
    public object? Send(object? receiver, ReadOnlySpan<char> name, object?[]? arguments) =>
        Send(receiver, name, SendExtensions.Spread(arguments));

    // The core respond_to? takes a second name from the same untrusted hands, and can be asked for private members.
    private static string? AsksForMember(object? receiver, Symbol name, ReadOnlySpan<object?> arguments)
    {
        if (name.Name != "respond_to?")
            return null;

        // The receiver may have a method of its own by that name.
        var (defined, members) = Router.Find(receiver, name, publicOnly: true);
        if (defined is not null || members?.Choose(arguments, []) is { Overload.IsCore: false })
            return null;

        return arguments is [string or Symbol] or [string or Symbol, bool]
            ? arguments[0]!.ToString()
            : throw new ArgumentException(":respond_to? takes a name and no keywords here.", nameof(arguments));
    }

    private bool HasPublic(object? receiver, string name) =>
        RespondsTo(receiver, name) || Router.HasMember(receiver, name, publicOnly: true);

    private Symbol Admit(object? receiver, ReadOnlySpan<char> name)
    {
        if (!_allowed.TryGet(name, out Symbol? symbol))
            throw new MissingMethodException($"The name is not one of the allowed methods, {_allowed}.");

        return receiver.RespondsTo(symbol) ? symbol : throw DispatchErrors.Undefined(symbol, Receivers.Describe(receiver), known: []);
    }
}
