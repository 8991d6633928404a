using System.Globalization;
using System.Text.RegularExpressions;
using Nomen.Text;

namespace Nomen.Dispatch.Core;

/// <summary>Core names on strings, with Ruby's answers.</summary>
internal static partial class StringMethods
{
    [Ruby("to_sym", "intern")]
    public static Symbol ToSymbol(string self) => Symbol.Of(self);

    [Ruby("length", "size")]
    public static int Length(string self) => CodePoints.Count(Nil.Refuse(self));

    [Ruby("upcase")]
    public static string Upcase(string self) => MapCase(self, LetterCase.Upper);

    [Ruby("downcase")]
    public static string Downcase(string self) => MapCase(self, LetterCase.Lower);

    [Ruby("capitalize")]
    public static string Capitalize(string self) => MapCase(self, LetterCase.Title);

    [Ruby("+")]
    public static string Add(string self, string other) => Nil.Refuse(self) + Nil.Refuse(other);

    [Ruby("<=>")]
    public static int Compare(string self, string other) => CodePoints.Compare(Nil.Refuse(self), Nil.Refuse(other));

    [Ruby("<=>")]
    public static object? Incomparable(string _, object? __) => null;

    [Ruby("<")]
    public static bool IsLess(string self, string other) => Compare(self, other) < 0;

    [Ruby("<=")]
    public static bool IsAtMost(string self, string other) => Compare(self, other) <= 0;

    [Ruby(">")]
    public static bool IsGreater(string self, string other) => Compare(self, other) > 0;

    [Ruby(">=")]
    public static bool IsAtLeast(string self, string other) => Compare(self, other) >= 0;

    [Ruby("to_i")]
    public static long ToInteger(string self) => LeadingInteger.Match(self) is { Success: true } match
        ? long.Parse(match.Value.Replace("_", "", StringComparison.Ordinal), CultureInfo.InvariantCulture)
        : 0;

    [Ruby("succ", "next")]
    public static string Succ(string self)
    {
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Successor.Append(ref text, CodePoints.Whole(self));
        return text.ToStringAndRelease();
    }

    [GeneratedRegex(@"\A[ \t-\r]*[-+]?[0-9]+(?:_[0-9]+)*")]
    private static partial Regex LeadingInteger { get; }

    private static string MapCase(string self, LetterCase target)
    {
        var text = new TextBuffer(stackalloc char[TextBuffer.StackSize]);
        Casing.Append(ref text, CodePoints.Whole(self), target);
        return text.ToStringAndRelease();
    }
}
