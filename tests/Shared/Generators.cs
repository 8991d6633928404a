using CsCheck;

namespace Nomen.Tests;

internal static class Generators
{
    private static readonly Gen<int> CodePoint = Gen.Frequency(
        (12, Gen.Int[0x20, 0x7E]), (1, Gen.Int[0, 0x1F]), (2, Gen.Int[0x7F, 0x24F]), (1, Gen.Int[0x250, 0xD7FF]), (1, Gen.Int[0xE000, 0x10FFFF]));

    public static readonly Gen<string> Name = Gen.OneOf(
        Gen.String[Gen.Char["abAZ_09?!=@$"], 0, 40],
        CodePoint.Array[0, 24].Select(codePoints => string.Concat(codePoints.Select(char.ConvertFromUtf32))));

    /// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
    public static void Check<T>(this Gen<T> generator, Action<T> property, int cases = 500)
    {
        var random = new PCG(1, 20_261_220);
        for (int i = 0; i < cases; i++)
            property(generator.Generate(random, null, out _));
    }
}
