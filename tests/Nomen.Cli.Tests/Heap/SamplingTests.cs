using Nomen.Cli.Heap.Fields;
using Nomen.Cli.Heap.Owners;

namespace Nomen.Cli.Tests.Heap;

public class SamplingTests
{
    private const int Cap = 5_000, Length = 10, Size = 48, Entry = 54;

    [Fact]
    public void Past_the_cap_a_sample_estimates_the_values()
    {
        var (field, random) = (new HeapField(), new Random(1));
        ulong[] hashes = [.. Enumerable.Range(0, 40_000).Select(_ => (ulong)random.NextInt64())];
        for (int i = 0; i < 200_000; i++)
        {
            field.Add(hashes[i % 2 == 0 ? 0 : i / 2 % hashes.Length], new((ulong)i, Length, References: 1));
            if (field.HeldValues > Cap)
                field.Thin();
        }

        Assert.InRange(field.Distinct, 38_000, 42_000);
        Assert.Equal(100_003, field.Commonest(1).Single().References);
    }

    [Theory]
    [InlineData(300_000, 0, 0)]
    [InlineData(300_000, 50, 2_000)]
    [InlineData(0, 60_000, 5)]
    [InlineData(100_000, 30_000, 10)]
    public void Past_the_cap_the_saving_is_still_that_of_the_values_that_repeat(int unique, int repeated, int copies)
    {
        // The values that repeat come last, when most new ones are turned away.
        var tally = new RepeatTally();
        foreach (int value in Enumerable.Range(repeated, unique).Concat(Enumerable.Range(0, repeated * copies).Select(i => i % repeated)))
        {
            tally.Add((ulong)value, address: 0, Length, references: 1);
            if (tally.HeldValues > Cap)
                tally.Thin();
        }

        long saving = (long)repeated * (((copies - 1) * Size) - Entry);
        Assert.InRange(tally.SavedBytes, saving * 0.93, saving * 1.07);
        Assert.InRange(tally.Distinct, (unique + repeated) * 0.93, (unique + repeated) * 1.07);
    }
}
