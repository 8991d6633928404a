using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Nomen.Table;

// The readers' side: no lock, no write, no allocation. A guess looks at one entry, with no loop and no call.
// Whatever it gives is right; when it gives null, Search decides.
internal sealed partial class WeakTable
{
    /// <summary>Guesses the symbol for an exact key.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symbol? Guess(Vector128<byte> key)
    {
        ulong hash = HashOf(key);
        ref Store current = ref _stores[ShardOf(hash)];
        Store store = Volatile.Read(ref current);
        ref readonly Entry entry = ref store.IsSparse ? ref store.AtHome(hash) : ref store.NearHome(hash);
        if (entry.Key != key)
            return null;

        // The entry vouches for the name, so the symbol is not read at all. That holds while the store is current:
        // once it is replaced, the handle may be recycled for another name.
        Symbol? symbol = entry.Symbol;
        Volatile.ReadBarrier();
        if (Volatile.Read(ref current) != store)
            return null;

        return symbol;
    }

    /// <summary>Guesses the symbol for a short name that is not ASCII.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symbol? Guess(ShortName name, int length) =>
        Candidate(name.Digest(length, _digestMask)) is { } symbol && name.Matches(symbol.Name, length) ? symbol : null;

    /// <summary>Guesses the symbol for a name of one stripe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Symbol? Guess(Stripe name, int length) =>
        Candidate(name.Digest(length, _digestMask)) is { } symbol && name.Matches(symbol.Name, length) ? symbol : null;


    /// <summary>Finds the symbol for a name, if it has one.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Symbol? Search(ReadOnlySpan<char> name)
    {
        Vector128<byte> key = KeyOf(name);
        ulong hash = HashOf(key);
        return Volatile.Read(ref _stores[ShardOf(hash)]).Search(key, hash, name, out _);
    }

    public Vector128<byte> KeyOf(ReadOnlySpan<char> name)
    {
        if (name.Length > ShortName.MaxLength)
            return name.Length > Stripe.MaxLength ? Stripe.DigestOfMany(name, _digestMask) : Stripe.Of(name).Digest(name.Length, _digestMask);

        var loaded = ShortName.Of(name);
        return loaded.IsAscii ? loaded.ExactKey(name.Length) : loaded.Digest(name.Length, _digestMask);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong HashOf(Vector128<byte> key) => KeyedHash.Of(key) & _hashMask;

    /// <summary>A symbol that may have this digest. Its name decides, so a recycled handle does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Symbol? Candidate(Vector128<byte> digest)
    {
        ulong hash = HashOf(digest);
        Store store = Volatile.Read(ref _stores[ShardOf(hash)]);
        ref readonly Entry entry = ref store.NearHome(hash);
        Symbol? symbol = entry.Handle.IsAllocated ? entry.Symbol : null;
        GC.KeepAlive(store);
        return symbol;
    }

    // The low word picks the shard and gives the tag. The high word picks the home.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int ShardOf(ulong hash) => (int)hash & ShardCount - 1;
}
