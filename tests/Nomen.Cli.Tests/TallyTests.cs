using Nomen.Cli.Scan;

namespace Nomen.Cli.Tests;

public class TallyTests
{
    [Fact]
    public void The_string_formula_is_what_the_heap_takes()
    {
        for (int length = 0; length < 70; length++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            GC.KeepAlive(new string('x', length));
            Assert.Equal(GC.GetAllocatedBytesForCurrentThread() - before, HeapCost.OfString(length));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_formulas_are_what_the_heap_takes_on_average_as_the_table_grows(bool symbols)
    {
        const int Chars = Shop.TableCost.Chars;
        using var subject = new Heap.Subject(symbols ? "symbol-cost" : "string-cost", count: 0);
        long expected = symbols ? HeapCost.OfSymbol(Chars) : HeapCost.OfString(Chars) + HeapCost.SharedOverhead;
        Assert.InRange(subject.Figures("cost")[0] / 100.0, expected - 11, expected + 11);
    }

    [Fact]
    public void Absorbing_charges_a_shared_value_once()
    {
        var budget = new TallyBudget();
        Tally left = new(budget), right = new(budget);
        left.Add("a");
        right.Add("a");
        right.Add("b");
        left.Absorb(right);
        Assert.Equal((3, 2, 3 * HeapCost.OfString(1), 2 * HeapCost.OfSymbol(1)), (left.Count, left.Distinct, left.StringBytes, left.SymbolBytes));
        Assert.Equal(2 * (HeapCost.OfString(1) + HeapCost.SharedOverhead), left.SharedBytes);
    }

    [Fact]
    public void Over_budget_the_largest_field_gives_way_and_small_ones_stay_exact()
    {
        var budget = new TallyBudget(limit: 100_000);
        Tally ids = new(budget), kinds = new(budget);
        for (int i = 0; i < 10_000; i++)
        {
            ids.Add($"id_{i}");
            kinds.Add($"kind_{i / 1_000}");
            Assert.InRange(ids.HeldBytes + kinds.HeldBytes, 0, 100_000);
        }

        Assert.Equal((true, 10_000), (ids.IsCapped, ids.Count));
        Assert.Equal((false, 10), (kinds.IsCapped, kinds.Distinct));
    }
}
