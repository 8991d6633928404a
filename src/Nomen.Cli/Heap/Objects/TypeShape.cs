using System.Runtime.CompilerServices;
using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Dumps;

namespace Nomen.Cli.Heap.Objects;

/// <summary>One reference of a type.</summary>
/// <param name="Offset">Its place, from <see cref="TypeShape.Start"/> or from the start of an element.</param>
/// <param name="IsMember">Whether it is in a field that the user declared.</param>
/// <param name="Chain">The fields that lead to it.</param>
internal readonly record struct Slot(uint Offset, bool IsMember, FieldChain Chain);

/// <summary>How large the objects of one type are, and where they have references.</summary>
internal sealed class TypeShape
{
    public const string SymbolType = "Nomen.Symbol", TableType = "Nomen.Table.WeakTable";
    public const string CacheType = "Microsoft.Extensions.Caching.Memory.MemoryCache";

    private readonly uint _baseSize, _rounding;

    public TypeShape(ClrType type, UserAssemblies users, uint pointerSize)
    {
        Type = type;
        Name = TypeNames.Definition(type);
        Stride = (uint)type.ComponentSize;

        // An array's base size has its header, method table, length and any bounds. A string's lacks the NUL.
        Start = type.IsArray ? (uint)type.StaticSize - pointerSize : pointerSize;
        _baseSize = (uint)type.StaticSize + (type.IsString ? Stride : 0);
        _rounding = pointerSize - 1;
        Slots = type.ContainsPointers ? SlotsOf(type, users, pointerSize) : [];
        Marks = Mark.Live | KindOf(users);
    }

    public ClrType Type { get; }

    /// <summary>The type's name, without type arguments.</summary>
    public string Name { get; }

    /// <summary>Where the fields or the elements start.</summary>
    public uint Start { get; }

    /// <summary>The size of an element; zero unless this is an array or a string.</summary>
    public uint Stride { get; }

    public Slot[] Slots { get; }

    /// <summary>What every living object of this type is marked with.</summary>
    public Mark Marks { get; }

    /// <summary>How often the slots repeat in an object: once, or once for each element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint CountIn(ulong address, DumpMemory memory) => Stride == 0 ? 1 : memory.LengthOf(address);

    public long SizeOf(uint count) => (_baseSize + ((long)count * Stride) + _rounding) & ~(long)_rounding;

    // The collector's own map says where the references are. Fields only give them names, and an inline array's first
    // element names the others.
    private Slot[] SlotsOf(ClrType type, UserAssemblies users, uint pointerSize)
    {
        FieldChain[] chains = [.. FieldChain.AllOf(type).OrderBy(chain => chain.Offset)];
        byte[] sample = new byte[_baseSize + Stride];
        Array.Fill(sample, byte.MaxValue);

        List<Slot> slots = [];
        int named = -1;
        foreach (uint offset in type.GCDesc.WalkObject(sample, sample.Length).Select(found => (uint)found.Offset - Start).Order())
        {
            while (named + 1 < chains.Length && chains[named + 1].Offset <= offset)
                named++;

            FieldChain chain = named < 0 ? new(offset, [], Declared: null) : chains[named];
            if (offset % pointerSize == 0)
                slots.Add(new(offset, chain.Fields.Any(users.IsMember), chain));
        }

        return [.. slots];
    }

    private Mark KindOf(UserAssemblies users)
    {
        if (Type.IsString)
            return Mark.Text;

        if (Name == SymbolType)
            return Mark.Text | Mark.HasReferences | Mark.Landmark;

        if (Slots.Length == 0)
            return Mark.None;

        if (Stride == 0 && Slots.All(slot => slot.IsMember))
            return Mark.HasReferences | Mark.Own;

        bool hasUsersFields = Slots.Any(slot => slot.Chain.Fields.Any(field => users.Has(field.ContainingType)));
        return Mark.HasReferences | (hasUsersFields || Name is CacheType or TableType ? Mark.Landmark : Mark.None);
    }
}
