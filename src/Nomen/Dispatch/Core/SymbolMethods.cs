using System.Text.RegularExpressions;

namespace Nomen.Dispatch.Core;

/// <summary>Those of Symbol's Ruby names that are not Ruby's spelling of a member.</summary>
internal static class SymbolMethods
{
    [Ruby("to_sym", "intern")]
    public static Symbol Itself(Symbol self) => Nil.Refuse(self);

    [Ruby("to_s", "id2name")]
    public static string Name(Symbol self) => self.Name;

    [Ruby("next")]
    public static Symbol Next(Symbol self) => self.Succ();

    [Ruby("<=>")]
    public static int Compare(Symbol self, Symbol other) => self.CompareTo(Nil.Refuse(other));

    [Ruby("casecmp")]
    public static int CaseCompare(Symbol self, Symbol other) => self.CaseCompare(other);

    [Ruby("casecmp?")]
    public static bool CaseEquals(Symbol self, Symbol other) => self.CaseEquals(other);

    [Ruby("<=>", "casecmp", "casecmp?")]
    public static object? Incomparable(Symbol _, object? __) => null;

    [Ruby("=~")]
    public static int? IndexOf(Symbol self, Regex pattern) => self.IndexOf(pattern);

    [Ruby("start_with?")]
    public static bool StartsWith(Symbol self, params string[] prefixes) => self.StartsWith(prefixes);

    [Ruby("start_with?")]
    public static bool StartsWith(Symbol self, Regex pattern) => self.StartsWith(pattern);

    [Ruby("end_with?")]
    public static bool EndsWith(Symbol self, params string[] suffixes) => self.EndsWith(suffixes);

    [Ruby("[]")]
    public static string? Slice(Symbol self, int index) => self.Slice(index);

    [Ruby("[]")]
    public static string? Slice(Symbol self, int start, int length) => self.Slice(start, length);

    [Ruby("[]")]
    public static string? Slice(Symbol self, string substring) => self.Slice(substring);

    [Ruby("[]")]
    public static string? Slice(Symbol self, Regex pattern, int capture = 0) => self.Slice(pattern, capture);

    [Ruby("[]")]
    public static string? Slice(Symbol self, Regex pattern, string capture) => self.Slice(pattern, capture);
}
