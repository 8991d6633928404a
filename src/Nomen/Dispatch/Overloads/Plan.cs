using System.Diagnostics.CodeAnalysis;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Overloads;

/// <summary>One way to call an overload with arguments of certain types.</summary>
/// <param name="Overload">The overload, with its type arguments if it is generic.</param>
/// <param name="Places">The parameter that each argument goes to.</param>
/// <param name="Conversions">How each argument gets there.</param>
/// <param name="Spreads">Whether the <c>params</c> array is made from the arguments.</param>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal sealed record Plan(Overload Overload, int[] Places, Conversion[] Conversions, bool Spreads)
{
    /// <summary>Whether it fits every value of the types, as C# would have it.</summary>
    public bool IsImplicit { get; } = !Array.Exists(Conversions, each => each.IsByValue);

    /// <summary>Kept here, as the plans that depend on values are compared on every call.</summary>
    public int Priority { get; } = Overload.Priority;

    /// <summary>How the receiver becomes an argument, as it does for an operator.</summary>
    public Conversion? Receiver { get; private init; }

    /// <summary>How many parameters are left to their defaults.</summary>
    public int Defaults => Overload.Parameters.Length - (Spreads ? 1 : 0) - Places.Count(place => place != Rest);

    private int Rest => Spreads ? Overload.Parameters.Length - 1 : -1;

    /// <summary>The ways to call an overload. A <c>params</c> array is spread only where it cannot be passed whole.</summary>
    public static IEnumerable<Plan> For(Overload overload, Type receiver, CallShape call)
    {
        Plan? whole = For(overload, receiver, call, spreads: false);
        bool maySpread = overload.Rest is not null && whole is not { IsImplicit: true };
        return new[] { whole, maySpread ? For(overload, receiver, call, spreads: true) : null }.OfType<Plan>();
    }

    public bool Fits(ReadOnlySpan<object?> arguments)
    {
        for (int i = 0; i < arguments.Length && !IsImplicit; i++)
        {
            if (!Conversions[i].Fits(arguments[i]))
                return false;
        }

        return true;
    }

    public object? Call(object? receiver, ReadOnlySpan<object?> arguments)
    {
        var stack = default(InlineArray8<object?>);
        int length = 1 + Overload.Parameters.Length;
        Span<object?> values = length <= 8 ? ((Span<object?>)stack)[..length] : new object?[length];
        values[0] = Receiver?.Apply(receiver);
        for (int i = 1; i < length; i++)
            values[i] = Overload.Parameters[i - 1].Default;

        Array? items = Spreads ? Array.CreateInstance(Overload.Rest!.Item, Places.AsSpan().Count(Rest)) : null;
        for (int i = 0, gathered = 0; i < arguments.Length; i++)
        {
            if (Places[i] == Rest)
                items!.SetValue(Conversions[i].Apply(arguments[i]), gathered++);
            else
                values[1 + Places[i]] = Conversions[i].Apply(arguments[i]);
        }

        if (items is not null)
            values[^1] = Overload.Rest!.From(items);

        object? result = Overload.Invoke(receiver, values);
        return Overload.IsSetter ? arguments[Array.IndexOf(Places, length - 2)] : result;
    }

    /// <summary>The call as an expression, for a plan that is implicit and has no keywords.</summary>
    public Expression Express(Expression receiver, IReadOnlyList<Expression> arguments)
    {
        Expression[] values = [.. arguments.Zip(Conversions, (argument, conversion) => conversion.Express(argument))];
        if (Spreads)
            values = [.. Overload.WithDefaults(values.Take(Rest).ToList()).Take(Rest), Overload.Rest!.Express(values.Skip(Rest))];

        Expression call = Overload.Express(Receiver?.Express(receiver) ?? receiver, values);
        return Overload.IsSetter ? Expression.Block(call, arguments[^1]) : call;
    }

    private static Plan? For(Overload overload, Type receiver, CallShape call, bool spreads)
    {
        if (Match(overload.Parameters, call, spreads) is not { } places)
            return null;

        Type TypeAt(Overload callee, int place) =>
            spreads && place == callee.Parameters.Length - 1 ? callee.Rest!.Item : callee.Parameters[place].Type;
        if (overload.Close(call.Types.Zip(places, (type, place) => (type, TypeAt(overload, place)))) is not { } closed)
            return null;

        Func<Type?, Type, Conversion?> convert = closed.IsCore ? Conversion.ForCore : Conversion.Between;
        Conversion?[] conversions = [.. call.Types.Zip(places, (type, place) => convert(type, TypeAt(closed, place)))];
        if (conversions.Contains(null))
            return null;

        Conversion? ofReceiver = closed.ReceiverParameter is { } first ? Conversion.Between(receiver, first) : null;
        return new(closed, places, conversions!, spreads) { Receiver = ofReceiver };
    }

    /// <summary>The parameter for each argument. Null if one has none, or a parameter that needs a value gets none.</summary>
    private static int[]? Match(Parameter[] parameters, CallShape call, bool spreads)
    {
        int single = parameters.Length - (spreads ? 1 : 0);
        int[] named = [.. call.Keywords.Select(keyword => Parameter.IndexOf(parameters, keyword))];
        int[] places = [.. Enumerable.Range(0, call.Positional).Select(place => Math.Min(place, single)), .. named];

        // A keyword may also give a params parameter its only item.
        bool hasRoom = spreads || call.Positional <= single;
        bool areKeywordsFree = named.All(place => place >= call.Positional) && named.Distinct().Count() == named.Length;
        bool isComplete = Enumerable.Range(0, single).All(place => places.Contains(place) || parameters[place].IsOptional);
        return hasRoom && areKeywordsFree && isComplete ? places : null;
    }
}
