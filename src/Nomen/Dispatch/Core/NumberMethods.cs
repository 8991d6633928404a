using System.Numerics;
using Nomen.Ruby;

namespace Nomen.Dispatch.Core;

/// <summary>Arithmetic as in Ruby, except that a result too large for its type throws rather than grows.</summary>
internal static class NumberMethods<T> where T : INumber<T>
{
    [Ruby("+")]
    public static T Add(T self, T other) => checked(self + other);

    [Ruby("-")]
    public static T Subtract(T self, T other) => checked(self - other);

    [Ruby("*")]
    public static T Multiply(T self, T other) => checked(self * other);

    [Ruby("-@")]
    public static T Negate(T self) => checked(-self);

    [Ruby("+@")]
    public static T Itself(T self) => self;

    [Ruby("/")]
    public static T Divide(T self, T other) => IsIntegral && RoundsUp(self, other) ? (self / other) - T.One : self / other;

    [Ruby("%")]
    public static T Modulo(T self, T other) => RoundsUp(self, other) ? (self % other) + other : self % other;

    [Ruby("==", "===")]
    public static bool AreEqual(T self, T other) => self == other;

    [Ruby("!=")]
    public static bool Differ(T self, T other) => self != other;

    [Ruby("<")]
    public static bool IsLess(T self, T other) => self < other;

    [Ruby("<=")]
    public static bool IsAtMost(T self, T other) => self <= other;

    [Ruby(">")]
    public static bool IsGreater(T self, T other) => self > other;

    [Ruby(">=")]
    public static bool IsAtLeast(T self, T other) => self >= other;

    [Ruby("<=>")]
    public static int Compare(T self, T other) => Math.Sign(self.CompareTo(other));

    [Ruby("<=>")]
    public static object? Compare(T self, object? other) => RubyEquality.CompareNumbers(self, other);

    [Ruby("to_i")]
    public static long ToInteger(T self) => long.CreateChecked(self);

    [Ruby("to_f")]
    public static double ToFloat(T self) => double.CreateChecked(self);

    private static bool IsIntegral => T.IsZero(T.One / (T.One + T.One));

    // Ruby rounds a quotient down, and .NET toward zero.
    private static bool RoundsUp(T self, T other) => !T.IsZero(self % other) && T.IsNegative(self) != T.IsNegative(other);
}
