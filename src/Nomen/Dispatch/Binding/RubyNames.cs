using System.Reflection;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>Which of several members a name means: the lowest rank that takes the arguments.</summary>
internal enum Rank
{
    /// <summary>Ruby's own meaning for a string, symbol or number.</summary>
    Builtin,
    Exact,
    Spelled,
    ExactInInterface,
    SpelledInInterface,

    /// <summary>A core name that many kinds of object answer to.</summary>
    Core,

    /// <summary>A core name that an open object's <c>MethodMissing</c> is offered first.</summary>
    Reflective,
}

/// <summary>How Ruby spells .NET's member names. The first spelling of each is the one that is listed.</summary>
internal static class RubyNames
{
    /// <summary>The spellings of a method, or of a property or field that is read.</summary>
    public static IEnumerable<string> OfReader(string name, Type result, bool takesBang)
    {
        string snake = NameStyles.Snake(name);
        bool isPredicate = result == typeof(bool) || result == typeof(bool?);
        if (isPredicate && snake is ['i', 's', '_', _, ..])
            yield return $"{snake[3..]}?";

        yield return snake;
        if (isPredicate)
            yield return $"{snake}?";

        if (takesBang)
            yield return $"{snake}!";

        if (name == "CompareTo")
            yield return "<=>";
    }

    /// <summary>The operator that a special method implements, if Ruby has it.</summary>
    public static string? OfOperator(MethodInfo method) => method.Name switch
    {
        "op_Addition" => "+",
        "op_Subtraction" => "-",
        "op_Multiply" => "*",
        "op_Division" => "/",
        "op_Modulus" => "%",
        "op_UnaryPlus" => "+@",
        "op_UnaryNegation" => "-@",
        "op_LogicalNot" => "!",
        "op_OnesComplement" => "~",
        "op_BitwiseAnd" => "&",
        "op_BitwiseOr" => "|",
        "op_ExclusiveOr" => "^",
        "op_LeftShift" => "<<",
        "op_RightShift" => ">>",
        "op_Equality" => "==",
        "op_Inequality" => "!=",
        "op_LessThan" => "<",
        "op_LessThanOrEqual" => "<=",
        "op_GreaterThan" => ">",
        "op_GreaterThanOrEqual" => ">=",
        _ => null,
    };

    /// <summary>The name that a programmer gave a field, without the compiler's or a convention's decoration.</summary>
    public static string OfField(FieldInfo field) => field.Name switch
    {
        ['<', .. var rest] when rest.IndexOf('>', StringComparison.Ordinal) is > 0 and int end => rest[..end],
        ['m' or 's', '_', _, ..] => field.Name[2..],
        var name => name.TrimStart('_'),
    };
}
