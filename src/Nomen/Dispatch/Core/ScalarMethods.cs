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

    [Ruby("<=>")]
    public static int Compare(char self, char other) => Math.Sign(self - other);

    [Ruby("succ", "next")]
    public static char Succ(char self) => checked((char)(self + 1));

    [Ruby("**")]
    public static double Power(double self, double exponent) => Math.Pow(self, exponent);
}
