using System.Runtime.CompilerServices;

namespace Nomen.Table;

// The readers' side: no lock, no write, no allocation. A guess looks at one or two entries, with no loop. Whatever it
// gives is right; when it gives null, Search decides.
internal sealed partial class WeakTable<THeld>
{
    /// <summary>Guesses the object that has a name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Guess(ReadOnlySpan<char> name)
    {
        if (name.Length > ShortName.MaxLength)
            return GuessLong(name);

        var words = ShortName.Of(name);
        return words.IsAscii ? Guess(words.ExactKey(name.Length)) : Guess(words, name.Length);
    }

    /// <summary>Guesses the object for UTF-8 that need not be decoded into memory. Invalid bytes give null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public object? Guess(ReadOnlySpan<byte> name)
    {
        if (name is [>= 0x80, ..])
            return GuessPairs(name);

        if (name.Length > ShortName.MaxLength)
            return GuessLong(name);

        return ShortName.TryExactKey(name, out NameKey key) ? Guess(key) : null;
    }

    /// <summary>The object that has a name, if there is one.</summary>
    public object? Search(ReadOnlySpan<char> name)
    {
        NameKey key = _hasher.KeyOf(name);
        return Volatile.Read(ref _store).Search<THeld>(key, _hasher.Of(key), name, out _);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private object? GuessLong(ReadOnlySpan<char> name) => name.Length <= Stripe.MaxLength ? Guess(Stripe.Of(name), name.Length) : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private object? GuessLong(ReadOnlySpan<byte> name) =>
        name.Length <= Stripe.MaxLength && Stripe.Of(name) is { IsAscii: true } stripe ? Guess(stripe, name.Length) : null;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private object? GuessPairs(ReadOnlySpan<byte> name) =>
        ShortName.TryDecodePairs(name, out ShortName chars) ? Guess(chars, name.Length / 2) : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private object? Guess(NameKey exact) => Volatile.Read(ref _store).Guess(exact, _hasher.Of(exact.Low, exact.High));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private object? Guess(ShortName name, int length) =>
        Volatile.Read(ref _store).Guess(_hasher.Of(name, length)) is { } held && name.Matches(THeld.NameOf(held), length) ? held : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private object? Guess(Stripe name, int length) =>
        Volatile.Read(ref _store).Guess(_hasher.Of(name, length)) is { } held && name.Matches(THeld.NameOf(held), length) ? held : null;
}
