using Nomen.Table;

namespace Nomen.Tests.Table;

public class HashTests
{
    [Theory]
    [InlineData("{0}")]
    [InlineData("item_{0}")]
    [InlineData("prefix__{0:D8}")]
    [InlineData("{0}_with_a_long_and_constant_tail_after_it")]
    [InlineData("a_long_and_constant_head_before_it_{0}")]
    public void Numbered_names_spread_over_the_slots(string format)
    {
        const int Count = 1 << 16;
        int homes = Enumerable.Range(0, Count).Select(i => WeakTable.HashOf(string.Format(null, format, i)) >> 16).Distinct().Count();

        // A random function fills 1 - 1/e of them, which is 63%.
        Assert.InRange(homes, Count * 0.60, Count);
    }
}
