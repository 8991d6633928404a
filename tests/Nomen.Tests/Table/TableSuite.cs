using System.Collections.Concurrent;
using System.Text;
using Nomen.Table;

namespace Nomen.Tests.Table;

public sealed class SymbolsUnderTheRealHash() : TableSuite(symbols: true, Hasher.Golden, names: 20_000);

public sealed class SymbolsUnderAConstantHash() : TableSuite(symbols: true, spread: 0, names: 600);

public sealed class SymbolsUnderAFourBitHash() : TableSuite(symbols: true, spread: 1UL << 60, names: 1_200);

public sealed class StringsUnderTheRealHash() : TableSuite(symbols: false, Hasher.Golden, names: 20_000);

public sealed class StringsUnderAConstantHash() : TableSuite(symbols: false, spread: 0, names: 600);

public sealed class StringsUnderAFourBitHash() : TableSuite(symbols: false, spread: 1UL << 60, names: 1_200);

/// <summary>What must hold for symbols and for shared strings, however badly names collide. Each test has a table of its own.</summary>
public abstract class TableSuite(bool symbols, ulong spread, int names)
{
    private readonly Door _table = symbols ? new SymbolDoor(spread) : new StringDoor(spread);

    [Fact]
    public void One_name_is_one_object_in_every_input_form()
    {
        var model = new Dictionary<string, object>();
        Generators.Name.Check(name =>
        {
            Assert.Same(model.GetValueOrDefault(name), _table.Lookup(Encoding.UTF8.GetBytes(name)));
            object held = model[name] = _table.Intern(Encoding.UTF8.GetBytes(name));
            Assert.Equal(name, held.ToString());
            Assert.Same(held, _table.Intern(name));
            Assert.Same(held, _table.Intern($"<{name}>".AsSpan()[1..^1]));
            Assert.Same(held, _table.Lookup(name));
            Assert.Same(held, _table.Lookup(Encoding.UTF8.GetBytes($"<{name}>").AsSpan()[1..^1]));
        });
    }

    [Fact]
    public void Names_that_differ_in_any_one_place_are_different()
    {
        for (int length = 1; length <= 200; length++)
        {
            object plain = _table.Intern(new string('a', length));
            for (int place = 0; place < length; place++)
            {
                foreach (string other in new[] { "b", "\u0161", "\0" })
                {
                    string name = plain.ToString().Remove(place, 1).Insert(place, other);
                    Assert.Null(_table.Lookup(name + "\0\0\u0001"));
                    Assert.NotSame(plain, _table.Lookup(name));
                    Assert.NotSame(plain, _table.Lookup(Encoding.UTF8.GetBytes(name)));
                }
            }
        }
    }

    [Fact]
    public void Bytes_find_a_name_just_if_they_are_its_UTF8()
    {
        // Two bytes of a held name take every value, also those that would decode to it if nothing were checked.
        object[] kept = [_table.Intern("да\u0080ли"), _table.Intern("да\u0041ли"), _table.Intern("дабли")];
        byte[] bytes = Encoding.UTF8.GetBytes("дабли");
        for (int pair = 0; pair <= ushort.MaxValue; pair++)
        {
            BitConverter.TryWriteBytes(bytes.AsSpan(4), (ushort)pair);
            Assert.Same(Array.Find(kept, held => bytes.SequenceEqual(Encoding.UTF8.GetBytes(held.ToString()))), _table.Lookup(bytes));
        }
    }

    [Fact]
    public void A_name_of_any_length_and_script_is_found_in_both_forms()
    {
        foreach (char first in "aдあ")
        {
            for (int length = 0; length <= 200; length++)
            {
                object held = _table.Intern(string.Concat(Enumerable.Range(0, length).Select(i => (char)(first + (i % 23)))));
                Assert.Same(held, _table.Lookup(held.ToString()));
                Assert.Same(held, _table.Lookup(Encoding.UTF8.GetBytes(held.ToString())));
            }
        }
    }

    [Fact]
    public void A_reader_never_gets_another_name_through_a_freed_handle() => Race(8, disturb: true, thread =>
    {
        for (int i = 0; i < 10 * names; i++)
        {
            string name = $"r{((i * 31) + thread) % (names / 4)}";
            Assert.Equal(name, (thread % 2 == 0 ? _table.Intern(name) : _table.Lookup(name))?.ToString() ?? name);
        }
    });

    [Fact]
    public void Chars_that_look_like_a_signalling_NaN_are_not_changed()
    {
        // As the top of a double, U+7FF0 to U+7FF7 would become U+7FF8 to U+7FFF on their way through the x87 unit.
        string[] texts = [.. Enumerable.Range(0x7FF0, 16).Concat(Enumerable.Range(0xFFF0, 16)).Select(last => $"施洗约{(char)last}")];
        object[] interned = [.. texts.Select(text => _table.Intern(text))];
        Assert.Equal(texts, interned.Select(held => held.ToString()));
        Assert.Equal(interned, texts.Select(text => _table.Lookup(text)));
    }

    [Fact]
    public void Trailing_NULs_make_different_names()
    {
        object[] interned = [.. Enumerable.Range(0, 40).Select(length => _table.Intern(new string('\0', length)))];
        Assert.Equal(Enumerable.Range(0, 40), interned.Select(held => held.ToString().Length));
    }

    [Fact]
    public void Utf8_bytes_are_never_taken_for_Latin1()
    {
        object mojibake = _table.Intern("cafÃ©"), latin1 = _table.Intern("caf\u00FF");
        Assert.Equal("café", _table.Intern("café"u8).ToString());
        Assert.Null(_table.Lookup([(byte)'c', (byte)'a', (byte)'f', (byte)0xFF]));
        GC.KeepAlive((mojibake, latin1));
    }

    [Fact]
    public void Identity_survives_resizes_collections_and_sweeps()
    {
        var kept = new List<object>();
        for (int i = 0; i < names; i++)
        {
            kept.Add(_table.Intern($"kept_{i}"));
            _table.Intern($"dropped_{i}");
            if (i % (names / 4) == 0)
            {
                Heap.Collect();
                _table.Sweep();
            }
        }

        Assert.All(kept, held => Assert.Same(held, _table.Lookup(held.ToString())));
    }

    [Fact]
    public void Sixty_four_threads_agree_on_new_names_while_collections_and_sweeps_run()
    {
        var winners = new object[names];
        var twins = new ConcurrentBag<string>();
        Race(64, disturb: true, thread =>
        {
            for (int i = 0; i < names; i++)
            {
                string name = $"raced_{i}";
                object held = thread % 2 == 0 ? _table.Intern(name) : _table.Intern(Encoding.UTF8.GetBytes(name));
                object winner = Interlocked.CompareExchange(ref winners[i], held, null) ?? held;
                if (winner != held || held.ToString() != name || _table.Lookup(name) != held)
                    twins.Add(name);

                if (i % 64 == thread)
                    _table.Intern($"litter_{i}");
            }
        });

        Assert.Empty(twins);
        Assert.Equal(names, winners.Distinct(ReferenceEqualityComparer.Instance).Count());
    }

    [Fact]
    public void A_name_that_died_and_came_back_survives_the_sweep()
    {
        WeakReference first = Heap.Drop(() => _table.Intern("phoenix"));
        Heap.Collect();
        Assert.False(first.IsAlive);
        Assert.Null(_table.Lookup("phoenix"));

        object second = _table.Intern("phoenix");
        _table.Sweep();

        Assert.Same(second, _table.Intern("phoenix"));
        Assert.Equal(1, _table.Measure().Reclaimed);
    }

    [Fact]
    public void An_object_held_only_by_a_finalizer_keeps_its_identity()
    {
        using var release = new ManualResetEventSlim();
        object held = null;
        Heap.Drop(() => new LateHolder(_table.Intern("last_words"), release, late => held = late));
        object again;
        try
        {
            GC.Collect();
            _table.Sweep();
            again = _table.Intern("last_words");
        }
        finally
        {
            release.Set();
            GC.WaitForPendingFinalizers();
        }

        Assert.Same(held, again);
    }

    [Fact]
    public void Throwaway_names_from_many_threads_level_off_without_a_sweep_call()
    {
        // Each round's names are dead by the next, so the table needs room for a few rounds, never for all.
        const int Rounds = 24;
        int perThread = names / 16, peak = 0, empty = _table.Measure().Capacity;
        for (int round = 0; round < Rounds; round++)
        {
            Race(8, disturb: false, thread =>
            {
                for (int i = 0; i < perThread; i++)
                    _table.Intern($"t_{round}_{thread}_{i}");
            });
            peak = Math.Max(peak, _table.Measure().Capacity);
            GC.Collect();
        }

        Assert.InRange(peak, empty, Math.Max(empty, 2 * 8 * perThread));
        Assert.Equal(Rounds * 8 * perThread, _table.Measure().Reclaimed);
    }

    [Fact]
    public void Memory_comes_back_when_names_die()
    {
        long empty = _table.Measure().Bytes;
        Heap.Drop(() => Enumerable.Range(0, names).Select(i => _table.Intern($"burst_{i}")).ToList());
        Heap.Collect();
        Assert.Equal(names, _table.Sweep());
        Heap.Collect();
        _table.Sweep();

        Census after = _table.Measure();
        Assert.Equal((0, names), (after.Living, after.Reclaimed));
        Assert.Equal(empty, after.Bytes);
    }

    private void Race(int threadCount, bool disturb, Action<int> work)
    {
        using var start = new Barrier(threadCount);
        Task all = Task.WhenAll(Enumerable.Range(0, threadCount).Select(thread => Task.Factory.StartNew(
            () =>
            {
                start.SignalAndWait();
                work(thread);
            },
            TaskCreationOptions.LongRunning)));
        while (disturb && !all.Wait(5))
        {
            GC.Collect();
            _table.Sweep();
        }

        all.Wait();
    }

    private sealed class LateHolder(object held, ManualResetEventSlim release, Action<object> report)
    {
        ~LateHolder()
        {
            release.Wait();
            report(held);
        }
    }
}
