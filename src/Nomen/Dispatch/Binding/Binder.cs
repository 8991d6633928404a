using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Ruby;

namespace Nomen.Dispatch.Binding;

/// <summary>Matches arguments to an overload in full: conversions, defaults, <c>params</c> and keywords.</summary>
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Binder
{
    // Less than any conversion's step, so these only break ties: C# prefers a call without either.
    private const int Scale = 4, UsesDefaults = 1, UsesRest = 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Call(MethodGroup group, object? receiver, ReadOnlySpan<object?> arguments)
    {
        object? result = arguments switch
        {
            [] => group.ThunkFor(0)(receiver, null, null, null),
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
        var call = new Arguments(arguments, null);
        Overload? overload = group.Choose(call, Cost);
        if (overload is null && arguments is [.. var positional, var last] && AsKeywords(last) is { } keywords)
        {
            call = new(positional, keywords);
            overload = group.Choose(call, Cost);
        }

        if (overload is null)
            throw DispatchErrors.NoOverload(group, call);

        var stack = default(InlineArray8<object?>);
        int length = 1 + overload.Parameters.Length;
        Span<object?> values = length <= 8 ? ((Span<object?>)stack)[..length] : new object?[length];
        for (int i = 0; i < overload.Parameters.Length; i++)
        {
            Parameter parameter = overload.Parameters[i];
            values[1 + i] = SpreadsAt(i, overload, call) ? Gather(call.Positional[Math.Min(i, call.Positional.Length)..], overload.RestType!)
                : call.TryGet(i, parameter, out object? value) ? Conversion.Apply(value, parameter.Type)
                : parameter.Default;
        }

        return overload.Invoke(receiver, values);
    }

    private static int Cost(Overload overload, Arguments call)
    {
        Parameter[] parameters = overload.Parameters;
        if (call.Positional.Length > overload.Most || call.Keywords is not null && call.UnknownKeywords(overload).Count > 0)
            return Conversion.Impossible;

        long conversions = 0;
        int penalty = 0;
        for (int i = 0; i < parameters.Length; i++)
        {
            if (SpreadsAt(i, overload, call))
            {
                penalty |= UsesRest;
                foreach (object? item in call.Positional[Math.Min(i, call.Positional.Length)..])
                    conversions += CostOf(item, overload.RestType!);
            }
            else if (call.TryGet(i, parameters[i], out object? value))
            {
                conversions += CostOf(value, parameters[i].Type);
            }
            else
            {
                conversions += parameters[i].IsOptional ? 0 : Conversion.Impossible;
                penalty |= UsesDefaults;
            }
        }

        return (int)Math.Min(conversions * Scale + penalty, Conversion.Impossible);

        int CostOf(object? value, Type type) => value is null && overload.IsCore && type != typeof(object) ? Conversion.Impossible : Conversion.Cost(value, type);
    }

    /// <summary>Whether a parameter is a <c>params</c> array that the caller did not pass as one.</summary>
    private static bool SpreadsAt(int index, Overload overload, Arguments call) =>
        overload.RestType is not null && index == overload.Parameters.Length - 1
        && !(call.Positional.Length <= index + 1 && call.TryGet(index, overload.Parameters[index], out object? value) && overload.Parameters[index].Type.IsInstanceOfType(value));

    private static Array Gather(ReadOnlySpan<object?> items, Type type)
    {
        var array = Array.CreateInstance(type, items.Length);
        for (int i = 0; i < items.Length; i++)
            array.SetValue(Conversion.Apply(items[i], type), i);

        return array;
    }

    private static OrderedDictionary<string, object?>? AsKeywords(object? argument) =>
        RubyValues.Entries(argument) is { } entries && entries.All(entry => entry.Key is Symbol)
            ? new(entries.Select(entry => KeyValuePair.Create(entry.Key!.ToString()!, entry.Value)))
            : null;
}
