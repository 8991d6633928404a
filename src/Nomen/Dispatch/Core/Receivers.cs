using System.Runtime.CompilerServices;
using Nomen.Text;

namespace Nomen.Dispatch.Core;

/// <summary>Stands for the type of null.</summary>
internal abstract class Nil
{
    /// <summary>A typed proc can be given null where Ruby's nil has no such method, or is no such argument.</summary>
    public static T Refuse<T>(T? value, [CallerArgumentExpression(nameof(value))] string? name = null) where T : class =>
        value ?? throw new ArgumentNullException(name);
}

/// <summary>How Ruby's errors speak of a receiver.</summary>
internal static class Receivers
{
    public static string Describe(object? receiver) => receiver switch
    {
        null => "nil",
        Type type => $"class {TypeNames.Full(type)}",
        _ => DescribeInstanceOf(receiver.GetType()),
    };

    public static string DescribeInstanceOf(Type type) => $"an instance of {TypeNames.Full(type)}";
}
