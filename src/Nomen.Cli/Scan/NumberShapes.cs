using System.Buffers.Text;
using Nomen.Ruby;

namespace Nomen.Cli.Scan;

/// <summary>Tells which .NET types hold a JSON number without loss.</summary>
internal static class NumberShapes
{
    public static Shape Of(ReadOnlySpan<byte> number)
    {
        if (Utf8Parser.TryParse(number, out long integer, out int length) && length == number.Length)
            return integer is >= int.MinValue and <= int.MaxValue ? Shape.Int32 : Shape.Int64;

        return number.Length > RubyValues.MaxNumberLength ? Shape.Other : Of(ExactNumber.Read(number));
    }

    public static Shape Of(object number) => number switch
    {
        long integer => integer is >= int.MinValue and <= int.MaxValue ? Shape.Int32 : Shape.Int64,
        double real => Math.Abs(real) is 0 or (> 1e-11 and < 1e28) ? Shape.Double : Shape.Vast,
        decimal => Shape.Decimal,
        _ => Shape.Other,
    };
}
