namespace Nomen.Cli.Scan;

/// <summary>The sorts of value that have been met in a field.</summary>
[Flags]
internal enum Shape
{
    None = 0,
    Null = 1,
    Boolean = 2,
    Text = 4,
    Array = 8,
    Object = 16,
    Int32 = 32,
    Int64 = 64,

    /// <summary>A number with a fraction or an exponent, whose digits a double keeps.</summary>
    Double = 128,

    /// <summary>A number whose digits only a decimal keeps.</summary>
    Decimal = 256,

    /// <summary>A number that is too large or too small for a decimal.</summary>
    Vast = 512,

    /// <summary>A number that no .NET type holds, or another value that has no JSON form of its own.</summary>
    Other = 1024,

    Number = Int32 | Int64 | Double | Decimal | Vast,
}
