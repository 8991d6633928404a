using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Nomen.Text;

namespace Nomen;

// Symbols sort by name, in the order of UTF-8 bytes, as in Ruby.
public sealed partial class Symbol : IComparable<Symbol>, IComparable
{
    // Four chars can be read from a string of three, which ends in a NUL.
    private bool HasAsciiHead => IsAscii && Name.Length >= 3 && BitConverter.IsLittleEndian;

    // With its bytes reversed, the first char is the highest. The high byte of each, which is then out of place, is zero.
    private ulong AsciiHead
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => BinaryPrimitives.ReverseEndianness(Unchecked.Read<char, ulong>(Name, 0));
    }

    /// <summary>Orders by name, in UTF-8 byte order, with null first. Ruby's <c>&lt;=&gt;</c>.</summary>
    /// <returns>-1, 0 or 1.</returns>
    public int CompareTo(Symbol? other)
    {
        if (other is null)
            return 1;

        if (Equals(other))
            return 0;

        // Most names differ within four chars, and a sort cannot predict in which, so those are compared at once.
        if (HasAsciiHead && other.HasAsciiHead && AsciiHead != other.AsciiHead)
            return AsciiHead < other.AsciiHead ? -1 : 1;

        // Without surrogates, chars are in the order of their code points.
        return HasSurrogatePairs || other.HasSurrogatePairs
            ? CodePoints.Compare(Name, other.Name)
            : Math.Sign(string.CompareOrdinal(Name, other.Name));
    }

    int IComparable.CompareTo(object? obj) => obj is null or Symbol
        ? CompareTo((Symbol?)obj)
        : throw new ArgumentException($"A symbol compares only with symbols, not with {obj.GetType()}.", nameof(obj));

    /// <summary>Whether the left name sorts first.</summary>
    public static bool operator <(Symbol? left, Symbol? right) => Comparer<Symbol>.Default.Compare(left, right) < 0;

    /// <summary>Whether the left name sorts first or is the same.</summary>
    public static bool operator <=(Symbol? left, Symbol? right) => !(right < left);

    /// <summary>Whether the left name sorts last.</summary>
    public static bool operator >(Symbol? left, Symbol? right) => right < left;

    /// <summary>Whether the left name sorts last or is the same.</summary>
    public static bool operator >=(Symbol? left, Symbol? right) => !(left < right);
}
