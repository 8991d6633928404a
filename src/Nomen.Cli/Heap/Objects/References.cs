namespace Nomen.Cli.Heap.Objects;

/// <summary>The references of one holder to one string, in a word that sorts by the string's place in its region.</summary>
internal readonly record struct References(ulong Bits)
{
    public const int RegionBits = 18, HolderBits = 18;

    private const int TimesBits = 64 - RegionBits - HolderBits;
    private const uint MaxTimes = (1u << TimesBits) - 1;

    public References(ulong address, int holder)
        : this((address << (64 - RegionBits)) | ((ulong)holder << TimesBits) | 1)
    {
    }

    public uint Offset => (uint)(Bits >> (64 - RegionBits));

    public int Holder => (int)(Bits >> TimesBits) & ((1 << HolderBits) - 1);

    public uint Times => (uint)Bits & MaxTimes;

    /// <summary>Both as one, if they are alike and the count has room.</summary>
    public References? With(References other)
    {
        bool areAlike = (Bits ^ other.Bits) >> TimesBits == 0;
        return areAlike && Times + other.Times <= MaxTimes ? new(Bits + other.Times) : null;
    }
}
