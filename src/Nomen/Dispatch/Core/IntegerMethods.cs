using System.Globalization;
using System.Numerics;

namespace Nomen.Dispatch.Core;

/// <summary>What Ruby's integers have beyond other numbers.</summary>
internal static class IntegerMethods<T> where T : IBinaryInteger<T>
{
    [Ruby("succ", "next")]
    public static T Succ(T self) => checked(self + T.One);

    [Ruby("to_s", "inspect")]
    public static string ToText(T self) => self.ToString(null, CultureInfo.InvariantCulture);

    [Ruby("&")]
    public static T And(T self, T other) => self & other;

    [Ruby("|")]
    public static T Or(T self, T other) => self | other;

    [Ruby("^")]
    public static T Xor(T self, T other) => self ^ other;

    [Ruby("~")]
    public static T Invert(T self) => ~self;

    [Ruby("<<")]
    public static T ShiftLeft(T self, int count) => T.CreateChecked(BigInteger.CreateChecked(self) << count);

    [Ruby(">>")]
    public static T ShiftRight(T self, int count) => T.CreateChecked(BigInteger.CreateChecked(self) >> count);

    [Ruby("**")]
    public static T Power(T self, T exponent) =>
        T.CreateChecked(BigInteger.Pow(BigInteger.CreateChecked(self), int.CreateChecked(exponent)));
}
