namespace Nomen.Tests.Collections;

/// <summary>How symbols with certain ids fall into slots.</summary>
public class PlacementTests
{
    public static TheoryData<int> Strides => [1, 34, 64, 144, 610, 1_103, 2_584, 46_368, 1 << 16, 832_040];

    [Theory]
    [InlineData(8)]
    [InlineData(1_000)]
    [InlineData(15_000)]
    [InlineData(100_000)]
    public void Symbols_that_were_made_in_a_row_take_one_probe_each(int count) => Assert.Equal(0, MapOf(count, stride: 1).Displacement);

    [Fact]
    public void Ids_are_in_a_row_whichever_thread_asks()
    {
        var table = new Nomen.Table.WeakTable<HeldSymbol>();
        long[] ids = new long[1_024];
        Parallel.For(0, ids.Length, new() { MaxDegreeOfParallelism = 32 }, i => ids[i] = table.Intern($"n{i}").Id);
        Assert.Equal(Enumerable.Range(1, ids.Length).Select(id => (long)id), ids.Order());
    }

    [Theory]
    [MemberData(nameof(Strides))]
    public void Symbols_at_any_stride_spread_over_a_map(int stride)
    {
        // The last key may have had a multiplier drawn that is no better, so the median of several maps counts.
        const int Count = 1_000;
        SymbolMap<int>[] maps = [.. Enumerable.Range(0, 9).Select(_ => MapOf(Count, stride))];
        Assert.InRange(maps.Select(map => map.Displacement).Order().ElementAt(4), 0, Count * 0.6);
        Assert.All(maps, map => Assert.Equal(Enumerable.Range(1, Count), map.Keys.Select(key => map[key])));
    }

    [Theory]
    [MemberData(nameof(Strides))]
    public void Symbols_at_any_stride_spread_over_a_dictionary(int stride)
    {
        // A dictionary of 1,000 has 1,103 buckets, of which chance fills 658.
        uint[] hashes = [.. MapOf(1_000, stride).Keys.Select(key => (uint)key.GetHashCode())];
        Assert.InRange(hashes.DistinctBy(hash => hash % 1_103).Count(), 500, 1_000);
    }

    private static SymbolMap<int> MapOf(int count, int stride)
    {
        SymbolMap<int> map = [];
        for (int i = 1; i <= count; i++)
            map.Add(new Symbol(new("unlisted", 12_345 + ((long)i * stride))), i);

        return map;
    }
}
