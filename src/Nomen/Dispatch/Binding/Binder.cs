using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Ruby;

namespace Nomen.Dispatch.Binding;

/// <summary>Calls one of a name's overloads: by a thunk if the arguments plainly pick one, and else by a plan.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Binder
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Call(MethodGroup group, object? receiver, ReadOnlySpan<object?> arguments)
    {
        object? result = arguments switch
        {
            [] => group.ThunkFor(0)(receiver, null, null, null),
            [.., Keywords] => Thunks.NoMatch,
            [var first] => group.ThunkFor(1)(receiver, first, null, null),
            [var first, var second] => group.ThunkFor(2)(receiver, first, second, null),
            [var first, var second, var third] => group.ThunkFor(3)(receiver, first, second, third),
            _ => Thunks.NoMatch,
        };
        return result == Thunks.NoMatch ? Bind(group, receiver, arguments) : result;
    }

    private static object? Bind(MethodGroup group, object? receiver, ReadOnlySpan<object?> arguments)
    {
        // A map is an ordinary argument wherever one fits, and keywords otherwise.
        if (arguments is not [.., Keywords] && group.Choose(arguments, []) is { } plan)
            return plan.Call(receiver, arguments);

        return arguments is [.. var positional, var last] && KeywordsIn(last) is { } keywords
            ? Bind(group, receiver, positional, keywords)
            : throw DispatchErrors.NoOverload(group, arguments, []);
    }

    private static object? Bind(MethodGroup group, object? receiver, ReadOnlySpan<object?> positional, SymbolMap<object?> keywords)
    {
        object?[] values = [.. positional, .. keywords.Values];
        string[] names = [.. keywords.Keys.Select(name => name.Name)];
        if (group.Choose(values, names) is { } plan)
            return plan.Call(receiver, values);

        // As in Ruby, a method without such keywords may take them as a hash. But its parameter must ask for one.
        foreach (object map in (object[])[new SymbolMap<object?>(keywords), new RubyHash(RubyValues.Entries(keywords)!)])
        {
            object?[] withMap = [.. positional, map];
            if (group.Choose(withMap, []) is { Overload.IsGeneric: false } whole && whole.Conversions[^1].Target != typeof(object))
                return whole.Call(receiver, withMap);
        }

        throw DispatchErrors.NoOverload(group, values, names);
    }

    private static SymbolMap<object?>? KeywordsIn(object? argument)
    {
        if (argument is Keywords marked)
            return marked.Entries;

        return RubyValues.Entries(argument) is { } entries && entries.All(entry => entry.Key is Symbol)
            ? new(entries.Select(entry => KeyValuePair.Create((Symbol)entry.Key!, entry.Value)))
            : null;
    }
}
