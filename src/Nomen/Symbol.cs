using System.ComponentModel;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Json.Serialization;
using Nomen.Json;
using Nomen.Table;
using Nomen.Text;

namespace Nomen;

/// <summary>A name that exists once in the process, compares in one step, and is collected when unused.</summary>
/// <remarks>
/// <para>Two symbols are equal only when they are the same object, and a symbol never equals a string.</para>
/// <para>Thread safety: a symbol's name never changes, and every member is safe to call from any thread.</para>
/// </remarks>
[DebuggerDisplay("{Inspect(),nq}")]
[JsonConverter(typeof(SymbolJsonConverter))]
[TypeConverter(typeof(SymbolTypeConverter))]
public sealed partial class Symbol : IEquatable<Symbol>
{
    /// <summary>What a symbol takes on a 64-bit heap, without its string.</summary>
    internal const int ObjectSize = 40;

    // An id has 56 bits, which last for two centuries at ten million new names a second. The byte above them has the
    // flags and a count of writes, so that the object stays at its size.
    private const uint IdHighMask = (1u << 24) - 1, AsciiFlag = 1u << 24, PairsFlag = 1u << 25, ImmortalFlag = 1u << 26;

    private uint _idHighAndFlags;

    // Serializers and mappers call any constructor whose parameters they can fill, and would make a twin. Reflection
    // cannot pass a ref struct, so they refuse instead. Their errors quote the parameter, hence its name.
    internal Symbol(SymbolParts aSymbolNeedsAConverter_InEFCoreCall_UseSymbols_FromThePackage_Nomen_EntityFrameworkCore)
    {
        SymbolParts parts = aSymbolNeedsAConverter_InEFCoreCall_UseSymbols_FromThePackage_Nomen_EntityFrameworkCore;
        Name = parts.Name;
        IdLow = (uint)parts.Id;
        uint flags = Ascii.IsValid(Name) ? AsciiFlag : CodePoints.Count(Name) < Name.Length ? PairsFlag : 0;
        _idHighAndFlags = (uint)(parts.Id >> 32) | flags;
    }

    /// <summary>The name: always the same string object. Ruby's <c>name</c>.</summary>
    public string Name { get; }

    /// <summary>A number that no other symbol of this process has had or will have. Ruby's <c>object_id</c>.</summary>
    /// <remarks>A name that is collected and interned again gets a new one. Never store or send it.</remarks>
    public long Id => ((long)(_idHighAndFlags & IdHighMask) << 32) | IdLow;

    /// <summary>The length of the name in code points, as in Ruby.</summary>
    public int Length => HasSurrogatePairs ? CodePoints.Count(Name) : Name.Length;

    /// <summary>Whether the symbol is kept even when nothing refers to it.</summary>
    public bool IsImmortal
    {
        get
        {
            LoadedLiterals.Intern();
            return IsMarkedImmortal;
        }
    }

    /// <summary>The low half of <see cref="Id"/>, by which maps place a symbol.</summary>
    internal uint IdLow { get; }

    internal bool IsAscii => (_idHighAndFlags & AsciiFlag) != 0;

    internal bool IsMarkedImmortal => (_idHighAndFlags & ImmortalFlag) != 0;

    private bool HasSurrogatePairs => (_idHighAndFlags & PairsFlag) != 0;

    /// <summary>Interns a name, as <see cref="Of(string)"/> does. Null gives null.</summary>
    /// <remarks>Libraries that convert by reflection, such as Dapper and xunit, look for this operator.</remarks>
    /// <exception cref="ArgumentException">The name is too long or has a lone surrogate.</exception>
    [return: NotNullIfNotNull(nameof(name))]
    public static explicit operator Symbol?(string? name) => name is null ? null : Of(name);

    /// <summary>Gets the one symbol with this name, creating it if need be. Ruby's <c>to_sym</c>.</summary>
    /// <param name="name">Any Unicode text up to <see cref="SymbolTable.MaxNameLength"/>, even empty.</param>
    /// <exception cref="ArgumentException">The name is too long or has a lone surrogate.</exception>
    public static Symbol Of(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return SymbolTable.Shared.Intern(name);
    }

    /// <inheritdoc cref="Of(string)"/>
    public static Symbol Of(ReadOnlySpan<char> name) => SymbolTable.Shared.Intern(name);

    /// <summary>Gets the one symbol with this UTF-8 name, creating it if need be.</summary>
    /// <exception cref="ArgumentException">The name is too long or is not valid UTF-8.</exception>
    public static Symbol Of(ReadOnlySpan<byte> name) => SymbolTable.Shared.Intern(name);

    /// <summary>Gets the symbol for an interpolated name, formatted in the invariant culture, without making a string.</summary>
    /// <exception cref="ArgumentException">The name is too long or has a lone surrogate.</exception>
    public static Symbol Of(ref SymbolInterpolationHandler name) => name.InternAndClear();

    /// <summary>Finds the symbol with this name if it exists. Never creates one, so it suits untrusted text.</summary>
    /// <returns>False if there is no such symbol, which includes every invalid name.</returns>
    public static bool TryGet(ReadOnlySpan<char> name, [NotNullWhen(true)] out Symbol? symbol) =>
        (symbol = SymbolTable.Shared.Lookup(name)) is not null;

    /// <inheritdoc cref="TryGet(ReadOnlySpan{char}, out Symbol?)"/>
    public static bool TryGet(ReadOnlySpan<byte> name, [NotNullWhen(true)] out Symbol? symbol) =>
        (symbol = SymbolTable.Shared.Lookup(name)) is not null;

    /// <summary>A snapshot of the living symbols, in no set order. It keeps them alive. Ruby's <c>all_symbols</c>.</summary>
    public static IReadOnlyList<Symbol> AllSymbols() => SymbolTable.Snapshot();

    /// <summary>Keeps this symbol for the life of the process. Use it for names from code, never from input.</summary>
    /// <returns>This symbol.</returns>
    public Symbol MakeImmortal()
    {
        if (!IsMarkedImmortal)
            SymbolTable.MakeImmortal(this);

        return this;
    }

    // Not a setter, which serializers would take for state to store.
    internal void MarkImmortal() => Interlocked.Or(ref _idHighAndFlags, ImmortalFlag);

    /// <summary>Whether both are the same symbol.</summary>
    public bool Equals([NotNullWhen(true)] Symbol? other) => ReferenceEquals(this, other);

    /// <summary>Whether the object is this symbol. A string never is.</summary>
    public override bool Equals([NotNullWhen(true)] object? obj) => ReferenceEquals(this, obj);

    /// <summary>A hash of the symbol's identity, which does not read the name. Never store or send it.</summary>
    public override int GetHashCode() => Hasher.Scramble(IdLow);

    /// <summary>Whether both are the same symbol.</summary>
    public static bool operator ==(Symbol? left, Symbol? right) => ReferenceEquals(left, right);

    /// <summary>Whether they are different symbols.</summary>
    public static bool operator !=(Symbol? left, Symbol? right) => !ReferenceEquals(left, right);
}
