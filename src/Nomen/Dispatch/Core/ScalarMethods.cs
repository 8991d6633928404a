namespace Nomen.Dispatch.Core;

/// <summary>The operators of the other primitives.</summary>
internal static class ScalarMethods
{
    [Ruby("&")]
    public static bool And(bool self, bool other) => self & other;

    [Ruby("|")]
    public static bool Or(bool self, bool other) => self | other;

    [Ruby("^")]
    public static bool Xor(bool self, bool other) => self ^ other;

    [Ruby("**")]
    public static double Power(double self, double exponent) => Math.Pow(self, exponent);
}
