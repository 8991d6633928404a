using System.Runtime.CompilerServices;

namespace Nomen.Table;

/// <summary>Random numbers from the operating system, to key hashes with.</summary>
internal static class Secrets
{
    // A new Guid has 122 bits from the system's secure generator. RandomNumberGenerator has the same source, but on
    // Linux it needs OpenSSL, which may be missing and is slow to load. The fixed bits of the halves do not overlap.
    public static ulong Draw()
    {
        UInt128 bits = Unsafe.BitCast<Guid, UInt128>(Guid.NewGuid());
        return (ulong)bits ^ (ulong)(bits >> 64);
    }
}
