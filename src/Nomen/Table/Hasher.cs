using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nomen.Table;

/// <summary>Hashes names under secrets of its own, so that collisions cannot be prepared.</summary>
internal readonly struct Hasher
{
    /// <summary>2^64 divided by the golden ratio.</summary>
    public const ulong Golden = 0x9E37_79B9_7F4A_7C15;

    private static readonly Hasher ForNumbers = new(Golden);

    private readonly ulong _a, _b, _c, _d, _spread;
    private readonly Stripe _pads;

    /// <param name="spread">The last multiplier: <see cref="Golden"/>, except in tests, which force collisions with another.</param>
    public Hasher(ulong spread)
    {
        (_a, _b, _c, _d) = (Secrets.Draw(), Secrets.Draw(), Secrets.Draw(), Secrets.Draw());
        _spread = spread;
        foreach (ref ulong word in MemoryMarshal.Cast<Stripe, ulong>(new Span<Stripe>(ref _pads)))
            word = Secrets.Draw();
    }

    /// <summary>A hash code for a number, under this process's secrets.</summary>
    /// <remarks>A dictionary divides it by a prime, which does the work of the last multiplication.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Scramble(long number) => (int)Fold((ulong)number ^ ForNumbers._a, ForNumbers._b);

    public NameKey KeyOf(ReadOnlySpan<char> name)
    {
        if (name.Length > ShortName.MaxLength)
            return NameKey.Digest(name.Length > Stripe.MaxLength ? OfStripes(name) : Of(Stripe.Of(name), name.Length));

        var words = ShortName.Of(name);
        return words.IsAscii ? words.ExactKey(name.Length) : NameKey.Digest(Of(words, name.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(NameKey key) => key.IsDigest ? key.Low : Of(key.Low, key.High);

    /// <remarks>Without the last multiplication, numbered names cluster under some secrets.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(ulong low, ulong high) => Fold(low ^ _a, high ^ _b) * _spread;

    /// <remarks>Without the length, names would collide that differ only by trailing NULs, or by how their loads overlap.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(ShortName name, int length) =>
        (Fold(name.A ^ _a, name.B ^ _b) + Fold(name.C ^ _c, name.D ^ _d) + (uint)length) * _spread;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Of(Stripe name, int length) => (Fold(name.Sum(_pads)) + (uint)length) * _spread;

    /// <summary>The high word of a product. On x64, BigMul would pass the low one through memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong High(ulong left, ulong right) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(left, right) : Math.BigMul(left, right, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Fold(ulong left, ulong right) => High(left, right) ^ (left * right);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Fold(Vector128<ulong> sum) => Fold(sum[0] ^ _c, sum[1] ^ _d);

    private ulong OfStripes(ReadOnlySpan<char> name)
    {
        // Every stripe has the same pads, so what came before is scrambled. Otherwise stripes could change places.
        ulong before = 0;
        for (int start = 0; start < name.Length - Stripe.MaxLength; start += Stripe.MaxLength)
            before = Fold(Vector128.CreateScalar(before) + Stripe.Of(name.Slice(start, Stripe.MaxLength)).Sum(_pads));

        return Of(before, Of(Stripe.Of(name[^Stripe.MaxLength..]), name.Length));
    }
}
