using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Binding;

namespace Nomen.Dispatch;

/// <summary>A method with its receiver. It follows the name, so it sees a redefinition.</summary>
/// <remarks>Compares by reference. Thread safety: immutable; a call is as safe as the member.</remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
public sealed class BoundMethod
{
    internal BoundMethod(object? receiver, Symbol name) => (Receiver, Name) = (receiver, name);

    /// <summary>The object that it is called on.</summary>
    public object? Receiver { get; }

    /// <summary>The name that it was asked for by.</summary>
    public Symbol Name { get; }

    /// <summary>As in Ruby: the number of arguments, or if that varies, the fewest plus one, negated.</summary>
    public int Arity
    {
        get
        {
            var (defined, members) = Router.Find(Receiver, Name, publicOnly: false);
            return members?.Arity ?? defined?.Arity ?? -1;
        }
    }

    /// <summary>Calls it, as <c>Send</c> would.</summary>
    public object? Call(params ReadOnlySpan<object?> arguments) => Receiver.Send(Name, arguments);

    /// <inheritdoc cref="Call(ReadOnlySpan{object?})"/>
    [OverloadResolutionPriority(1)]
    public object? Call(object?[]? arguments) => Receiver.Send(Name, arguments);
}
