using System.Diagnostics.Metrics;
using System.Text;

namespace Nomen.Tests;

public class SymbolTableTests
{
    [Theory]
    [InlineData("a")]
    [InlineData("語")]
    [InlineData("😀")]
    public void The_length_limit_counts_code_points_in_every_form(string character)
    {
        string longest = string.Concat(Enumerable.Repeat(character, 65_536)), tooLong = longest + character;
        Assert.Same(Symbol.Of(longest), Symbol.Of(Encoding.UTF8.GetBytes(longest)));

        Assert.Contains("MaxNameLength", Assert.Throws<ArgumentException>(() => Symbol.Of(tooLong)).Message);
        Assert.Throws<ArgumentException>(() => Symbol.Of(Encoding.UTF8.GetBytes(tooLong)));
        Assert.False(Symbol.TryGet(tooLong, out _));
        Assert.False(Symbol.TryParse(Encoding.UTF8.GetBytes(tooLong), null, out _));
    }

    [Fact]
    public void A_lowered_limit_also_covers_names_that_exist()
    {
        Symbol existing = Symbol.Of("sixchr");
        int limit = SymbolTable.MaxNameLength;
        SymbolTable.MaxNameLength = 5;
        try
        {
            Assert.Throws<ArgumentException>(() => Symbol.Of(existing.Name));
            Assert.Throws<ArgumentException>(() => Symbol.Of("sixchr"u8));
            Assert.False(Symbol.TryGet(existing.Name, out _));
            Assert.False(Symbol.TryGet("sixchr"u8, out _));
            Assert.False(SymbolSet.Create(existing).Contains("sixchr"));
            Assert.Throws<ArgumentOutOfRangeException>(() => SymbolTable.MaxNameLength = -1);
        }
        finally
        {
            SymbolTable.MaxNameLength = limit;
        }
    }

    [Fact]
    public void A_promoted_symbol_is_the_same_object_and_is_never_collected()
    {
        string name = Heap.FreshName();
        int before = SymbolTable.GetStatistics().ImmortalCount;
        WeakReference promoted = Heap.Drop(() => Symbol.Of(name).MakeImmortal().MakeImmortal());
        Heap.Collect();
        SymbolTable.Sweep();

        Assert.Same(promoted.Target, Symbol.Of(name));
        Assert.Equal(before + 1, SymbolTable.GetStatistics().ImmortalCount);
    }

    [Fact]
    public void A_name_that_comes_back_gets_a_new_id()
    {
        string name = Heap.FreshName();
        long firstId = Heap.Keep(() => Symbol.Of(name).Id);
        Heap.Collect();
        Assert.True(Symbol.Of(name).Id > firstId);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(uint.MaxValue + 1L)]
    [InlineData((1L << 56) - 1)]
    public void An_id_is_not_touched_by_the_flags_beside_it(long id)
    {
        var symbol = new Symbol(new("😀!", id));
        symbol.MarkImmortal();
        for (int i = 0; i < 100; i++)
            symbol.TryGetPlainJson(out _);

        Assert.Equal((id, 2, false, true), (symbol.Id, symbol.Length, symbol.IsAscii, symbol.IsImmortal));
    }

    [Fact]
    public void An_idle_table_shrinks_by_itself_after_a_burst()
    {
        const int Burst = 300_000;
        int peak = 0;
        Heap.Drop(() =>
        {
            var burst = Enumerable.Range(0, Burst).Select(i => Symbol.Of($"idle_{i}")).ToList();
            peak = SymbolTable.GetStatistics().Capacity;
            return burst;
        });
        Heap.Collect();

        Assert.InRange(peak, Burst, int.MaxValue);
        Assert.InRange(SymbolTable.GetStatistics().Capacity, 0, Burst / 4);
    }

    [Fact]
    public void The_reported_size_of_a_symbol_is_its_real_size()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        GC.KeepAlive(new Symbol(new("unlisted", 0)));
        Assert.Equal(Symbol.ObjectSize, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void Metrics_report_the_statistics()
    {
        Heap.Collect();
        Assert.True(Symbol.Of(Heap.FreshName()).MakeImmortal().IsImmortal);
        var readings = new Dictionary<string, long>();
        using var listener = new MeterListener();
        listener.InstrumentPublished = (instrument, self) =>
        {
            if (instrument.Meter.Name == SymbolTable.MeterName)
                self.EnableMeasurementEvents(instrument);
        };
        listener.SetMeasurementEventCallback<long>((instrument, value, _, _) => readings[instrument.Name] = value);
        listener.Start();
        listener.RecordObservableInstruments();

        SymbolTableStatistics statistics = SymbolTable.GetStatistics();
        Assert.Equal(statistics.LiveCount, readings["nomen.symbols.live"]);
        Assert.Equal(statistics.ImmortalCount, readings["nomen.symbols.immortal"]);
        Assert.Equal(statistics.ReclaimedCount, readings["nomen.symbols.reclaimed"]);
        Assert.Equal(statistics.MemoryBytes, readings["nomen.table.memory"]);
        Assert.Equal(statistics.LiveCount, SymbolTable.Count);
    }
}
