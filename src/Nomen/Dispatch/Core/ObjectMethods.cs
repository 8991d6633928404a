using System.Collections;
using System.Globalization;
using Nomen.Ruby;

namespace Nomen.Dispatch.Core;

/// <summary>Core names for objects that have no member of their own by that name.</summary>
internal static class ObjectMethods
{
    [Ruby("nil?")]
    public static bool IsNil(object? self) => self is null;

    [Ruby("inspect")]
    public static string Inspect(object? self) => InspectWriter.Describe(self);

    [Ruby("to_s")]
    public static string ToText(object? self) => self switch
    {
        null or bool or double or float or RubyHash or List<object?> => InspectWriter.ToText(self),
        _ => Convert.ToString(self, CultureInfo.InvariantCulture) ?? "",
    };

    [Ruby("==", "===")]
    public static bool AreEqual(object? self, object? other) => RubyEquality.AreEqual(self, other);

    [Ruby("!=")]
    public static bool Differ(object? self, object? other) => !AreEqual(self, other);

    [Ruby("!")]
    public static bool Not(object? self) => self is null or false;

    [Ruby("to_i")]
    public static long ToInteger(Nil? _) => 0;

    [Ruby("to_i")]
    public static long ToInteger(Enum self) => ((IConvertible)self).ToInt64(CultureInfo.InvariantCulture);

    [Ruby("to_sym")]
    public static Symbol ToSymbol(Enum self) => Symbol.Of(EnumNames.Of(self.GetType()).NameOf(self));

    [Ruby("empty?")]
    public static bool IsEmpty(IEnumerable self) => !self.Cast<object?>().Any();

    [Ruby("<")]
    public static bool IsLess(IComparable self, object other) => Compare(self, other) < 0;

    [Ruby("<=")]
    public static bool IsAtMost(IComparable self, object other) => Compare(self, other) <= 0;

    [Ruby(">")]
    public static bool IsGreater(IComparable self, object other) => Compare(self, other) > 0;

    [Ruby(">=")]
    public static bool IsAtLeast(IComparable self, object other) => Compare(self, other) >= 0;

    // To .NET, everything is greater than null.
    private static int Compare(IComparable self, object? other) => RubyEquality.CompareNumbers(self, other)
        ?? self.CompareTo(other ?? throw new ArgumentException($"comparison of {Receivers.Describe(self)} with nil failed."));
}
