using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.Intrinsics;
using Nomen.Table;

namespace Nomen.Tests.Table;

public class HashTests
{
    private readonly WeakTable _table = new();

    [Theory]
    [InlineData("{0}")]
    [InlineData("item_{0}")]
    [InlineData("prefix__{0:D8}")]
    [InlineData("имя_{0}")]
    [InlineData("{0}_with_a_long_and_constant_tail_after_it")]
    [InlineData("a_long_and_constant_head_before_it_{0}")]
    [InlineData("{0,-300}")]
    [InlineData("{0,300}")]
    public void Numbered_names_spread_over_the_slots_and_shards(string format)
    {
        const int Count = 1 << 16;
        ulong[] hashes = [.. Enumerable.Range(0, Count).Select(i => HashOf(string.Format(null, format, i)))];

        // A random function fills 1 - 1/e of them, which is 63%.
        Assert.InRange(hashes.DistinctBy(hash => hash >> 48).Count(), Count * 0.60, Count);
        Assert.InRange(hashes.DistinctBy(hash => (ushort)hash).Count(), Count * 0.60, Count);
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    [InlineData("é")]
    public void The_length_and_every_place_count(string start)
    {
        IEnumerable<string> padded = Enumerable.Range(0, 300).Select(length => start + new string('\0', length));
        string[] names = [.. padded.SelectMany(name => Enumerable.Range(0, name.Length).Select(place => name.Remove(place, 1).Insert(place, "b")).Append(name))];
        Assert.Equal(names.Length, names.Select(HashOf).Distinct().Count());
    }

    [Fact]
    public void No_secret_comes_from_a_generator_that_could_be_predicted()
    {
        using var image = new PEReader(File.OpenRead(typeof(Symbol).Assembly.Location));
        MetadataReader metadata = image.GetMetadataReader();
        Assert.DoesNotContain(nameof(Random), metadata.TypeReferences.Select(type => metadata.GetString(metadata.GetTypeReference(type).Name)));

        // No bit is fixed, as some are in the Guid that they come from.
        Vector128<uint>[] secrets = [.. Enumerable.Range(0, 200).Select(_ => Secrets.DrawVector())];
        Assert.Equal((Vector128<uint>.AllBitsSet, Vector128<uint>.Zero), (secrets.Aggregate((a, b) => a | b), secrets.Aggregate((a, b) => a & b)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(34)]
    [InlineData(64)]
    [InlineData(144)]
    [InlineData(610)]
    [InlineData(2_584)]
    [InlineData(46_368)]
    public void Symbols_at_any_stride_spread_over_a_map(int stride)
    {
        const int Count = 1_000;
        bool[] taken = new bool[3 * Count];
        int probes = Count;
        for (int i = 1; i <= Count; i++)
        {
            int slot = (int)((ulong)(uint)Ids.HashOf(i * stride) * (3 * Count) >> 32);
            for (; taken[slot]; probes++)
                slot = (slot + 1) % taken.Length;

            taken[slot] = true;
        }

        // By chance, a key takes 1.25 probes. Under a fixed multiplier, the widest strides crowd into a few slots.
        Assert.InRange(probes, Count, 2 * Count);
    }

    private ulong HashOf(string name) => _table.HashOf(_table.KeyOf(name));
}
