using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Nomen.Table;

namespace Nomen.Tests.Table;

public class HashTests
{
    private readonly Hasher _hasher = new(Hasher.Golden);

    public static TheoryData<string> Families =>
    [
        "{0}", "{0:X4}", "item_{0}", "{0}_item", "prefix__{0:D8}", "{0:D8}__suffix", "SKU-{0:X8}", "имя_{0}", "{0}_имя_файла",
        "{0}_with_a_long_and_constant_tail_after_it", "a_long_and_constant_head_before_it_{0}", "{0,-300}", "{0,300}",
    ];

    [Theory]
    [MemberData(nameof(Families))]
    public void Numbered_names_spread_over_the_slots_and_tags(string format)
    {
        const int Count = 1 << 16;
        ulong[] hashes = [.. Family(format, Count).Select(name => HashOf(_hasher, name))];

        // A random function fills 1 - 1/e of them, which is 63%.
        Assert.InRange(hashes.DistinctBy(hash => hash >> 48).Count(), Count * 0.60, Count);
        Assert.InRange(hashes.DistinctBy(hash => (ushort)(hash >> 16)).Count(), Count * 0.60, Count);
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Numbered_names_crowd_under_none_of_hundreds_of_secrets(string format)
    {
        string[] names = Family(format, 4_000);
        for (int secret = 0; secret < 300; secret++)
        {
            var hasher = new Hasher(Hasher.Golden);

            // In slots that are half full, chance gives 1.5 probes.
            Assert.InRange(MeanProbes([.. names.Select(name => HashOf(hasher, name))], 2 * names.Length), 1, 2);
        }
    }

    [Theory]
    [MemberData(nameof(Families))]
    public void Names_that_collide_under_one_secret_do_not_under_another(string format)
    {
        string[] prepared = [.. Family(format, 1 << 16).Where(name => HashOf(_hasher, name) >> 58 == 0)];
        var other = new Hasher(Hasher.Golden);
        Assert.InRange(MeanProbes([.. prepared.Select(name => HashOf(_hasher, name))], 2 * prepared.Length), 100, prepared.Length);
        Assert.InRange(MeanProbes([.. prepared.Select(name => HashOf(other, name))], 2 * prepared.Length), 1, 2.5);
    }

    [Theory]
    [InlineData("")]
    [InlineData("a")]
    [InlineData("é")]
    public void The_length_and_every_place_count(string start)
    {
        IEnumerable<string> padded = Enumerable.Range(0, 300).Select(length => start + new string('\0', length));
        string[] names = [.. padded.SelectMany(name => Enumerable.Range(0, name.Length).Select(place => name.Remove(place, 1).Insert(place, "b")).Append(name))];
        Assert.Equal(names.Length, names.Select(name => HashOf(_hasher, name)).Distinct().Count());
    }

    [Theory]
    [InlineData(500, 0.995)]
    [InlineData(1_000, 0.995)]
    [InlineData(1_500, 0.995)]
    [InlineData(15_000, 0.95)]
    [InlineData(100_000, 0.95)]
    public void A_guess_finds_nearly_every_name(int count, double share)
    {
        var table = new WeakTable<HeldSymbol>();
        Symbol[] held = [.. Family("item_{0}", count).Select(name => table.Intern(name))];
        Assert.InRange(held.Count(symbol => table.Guess(symbol.Name) is not null), (count * share) - 3, count);
    }

    [Fact]
    public void No_secret_comes_from_a_generator_that_could_be_predicted()
    {
        Assert.DoesNotContain(nameof(Random), NamesIn(metadata => metadata.TypeReferences.Select(type => metadata.GetTypeReference(type).Name)));

        // No bit is fixed, as some are in the Guid that they come from.
        ulong[] secrets = [.. Enumerable.Range(0, 200).Select(_ => Secrets.Draw())];
        Assert.Equal((ulong.MaxValue, 0UL), (secrets.Aggregate((a, b) => a | b), secrets.Aggregate((a, b) => a & b)));
    }

    [Theory]
    [InlineData(nameof(Volatile.ReadBarrier))]
    [InlineData(nameof(Volatile.WriteBarrier))]
    public void No_barrier_is_used_that_overflows_the_stack_of_the_Mono_interpreter(string barrier) =>
        Assert.DoesNotContain(barrier, NamesIn(metadata => metadata.MemberReferences.Select(member => metadata.GetMemberReference(member).Name)));

    private static string[] Family(string format, int count) => [.. Enumerable.Range(0, count).Select(i => string.Format(null, format, i))];

    private static ulong HashOf(in Hasher hasher, string name) => hasher.Of(hasher.KeyOf(name));

    private static double MeanProbes(ulong[] hashes, int slots)
    {
        bool[] taken = new bool[slots];
        long probes = hashes.Length;
        foreach (ulong hash in hashes)
        {
            int slot = (int)Hasher.High(hash, (ulong)slots);
            for (; taken[slot]; probes++)
                slot = (slot + 1) % slots;

            taken[slot] = true;
        }

        return probes / (double)hashes.Length;
    }

    private static string[] NamesIn(Func<MetadataReader, IEnumerable<StringHandle>> select)
    {
        using var image = new PEReader(File.OpenRead(typeof(Symbol).Assembly.Location));
        MetadataReader metadata = image.GetMetadataReader();
        return [.. select(metadata).Select(metadata.GetString)];
    }
}
