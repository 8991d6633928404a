using System.Runtime.CompilerServices;
using Nomen.Text;

namespace Nomen.Table;

/// <summary>The two words that stand for a name in the table. A name has one key, in whichever form it arrives.</summary>
/// <remarks>
/// <para>A short ASCII name has an <em>exact</em> key: its characters, and its length in the high bits that they leave free.</para>
/// <para>Any other name has a <em>digest</em>, which other names may share.</para>
/// </remarks>
internal readonly record struct NameKey(ulong Low, ulong High)
{
    // ASCII has no byte with its high bit set, and an exact key's length is in the other word.
    private const ulong DigestMark = 0x80;

    /// <summary>Neither an exact key nor a digest.</summary>
    public static NameKey None => new(0, ulong.MaxValue);

    public bool IsDigest => High == DigestMark;

    /// <param name="low">Eight ASCII characters.</param>
    /// <param name="high">Eight more.</param>
    /// <param name="length">The name's length, which is at most 16.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NameKey Exact(ulong low, ulong high, int length) => new(low | Unchecked.Read<ulong, ulong>(Lengths, (uint)length), high);

    public static NameKey Digest(ulong hash) => new(hash, DigestMark);

    // The numbers up to 16, with each bit in the high bit of a byte.
    private static ReadOnlySpan<ulong> Lengths =>
    [
        0x00_00_00_00, 0x00_00_00_80, 0x00_00_80_00, 0x00_00_80_80, 0x00_80_00_00, 0x00_80_00_80, 0x00_80_80_00, 0x00_80_80_80,
        0x80_00_00_00, 0x80_00_00_80, 0x80_00_80_00, 0x80_00_80_80, 0x80_80_00_00, 0x80_80_00_80, 0x80_80_80_00, 0x80_80_80_80,
        0x80_00_00_00_00,
    ];
}
