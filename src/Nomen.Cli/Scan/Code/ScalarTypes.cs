using System.Globalization;
using Nomen.Cli.Input;

namespace Nomen.Cli.Scan.Code;

/// <summary>Chooses the type that reads every number or text of a field without loss.</summary>
internal static class ScalarTypes
{
    public const string Any = "JsonElement";

    public static string OfNumbers(Shape shape) => shape switch
    {
        Shape.Int32 => "int",
        _ when (shape & ~(Shape.Int32 | Shape.Int64)) == 0 => "long",
        _ when (shape & (Shape.Int64 | Shape.Decimal)) == 0 => "double",
        _ => shape.HasFlag(Shape.Vast) ? Any : "decimal",
    };

    /// <summary>In JSON, only the spellings that System.Text.Json reads with no options get a type of their own.</summary>
    public static string OfJsonText(Tally values) => values.Kinds switch
    {
        TextKind.Day => "DateOnly",
        TextKind.LocalTime => "DateTime",
        TextKind.Instant => "DateTimeOffset",
        _ => values.AdvisesSymbol ? "Symbol" : "string",
    };

    /// <summary>The type of text that is all plain numbers, if it is.</summary>
    public static string? OfQuotedNumbers(Tally values) => AreLabels(values) ? null : OfPlainNumbers(values.Kinds);

    public static string OfColumn(Tally values)
    {
        TextKind kinds = values.Kinds & ~TextKind.Missing;
        string? typed = AreLabels(values) ? null : OfPlainNumbers(kinds) ?? kinds.Broad() switch
        {
            TextKind.Boolean => "bool",
            TextKind.Number => "double",
            TextKind.Date => kinds == TextKind.Day ? "DateOnly" : kinds == TextKind.Instant ? "DateTimeOffset" : "DateTime",
            _ => null,
        };
        return typed is null ? OfJsonText(values) : values.Kinds.HasFlag(TextKind.Missing) ? $"{typed}?" : typed;
    }

    private static string? OfPlainNumbers(TextKind kinds) => kinds switch
    {
        TextKind.Integer => "long",
        TextKind.Decimal or (TextKind.Integer | TextKind.Decimal) => "decimal",
        _ => null,
    };

    /// <summary>Whether two values that differ would be one number, as the versions 1.1 and 1.10 would.</summary>
    private static bool AreLabels(Tally values)
    {
        if (OfPlainNumbers(values.Kinds & ~TextKind.Missing) != "decimal")
            return false;

        HashSet<decimal> numbers = [];
        return values.Held.Any(value =>
            decimal.TryParse(value.Name, CultureInfo.InvariantCulture, out decimal number) && !numbers.Add(number));
    }
}
