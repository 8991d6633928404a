using System.Collections;
using CsCheck;
using Nomen.Ruby;

namespace Nomen.Tests.Collections;

public class SymbolMapTests
{
    private static readonly Symbol A = Symbol.Of("a"), B = Symbol.Of("b"), C = Symbol.Of("c");

    [Theory]
    [InlineData(6)]
    [InlineData(80)]
    public void It_behaves_like_a_list_of_pairs(int keyCount)
    {
        // Consecutive symbols hardly ever collide, so the keys are picked from many.
        Symbol[] keys = [.. Enumerable.Range(0, 5_000).Select(i => Symbol.Of($"key_{i}"))];
        Gen.Select(Gen.Int[0, 5], Gen.Int[0, keys.Length - 1].Array[keyCount], Gen.Select(Gen.Int[0, 100], Gen.Int[0, keyCount - 1]).List[0, 300]).Check(
            run =>
            {
                var (map, model) = (new SymbolMap<int>(run.Item1), new List<KeyValuePair<Symbol, int>>());
                foreach (var (choice, pick) in run.Item3)
                {
                    Step(map, model, choice, keys[run.Item2[pick]]);
                    Assert.True(model.SequenceEqual(map) && model.Count == map.Count && model.All(entry => map[entry.Key] == entry.Value));
                }
            },
            cases: 150);
    }

    [Fact]
    public void A_default_answers_for_missing_keys_where_Rubys_does()
    {
        Symbol a = Symbol.Of("a"), b = Symbol.Of("b"), missing = Symbol.Of("missing");
        var counts = new SymbolMap<int> { Default = 10 };
        counts[a]++;
        counts.GetOrAddRef(b, out _)++;

        Assert.Equal([10, 10, 5], new[] { counts[missing], counts.Merge([])[missing], counts.Fetch(missing, 5) });
        Assert.Equal(10, new Nomen.Ruby.RubyHash { [a] = counts }.Dig(a, missing));
        Assert.Equal("{a: 11, b: 11}", counts.ToString());
        Assert.False(counts.TryGetValue(missing, out _));
        Assert.Throws<KeyNotFoundException>(() => counts.Fetch(missing));
        Assert.All([counts.Slice(a), counts.Except(a), counts.TransformKeys(key => key)], copy => Assert.Throws<KeyNotFoundException>(() => copy[missing]));
        Assert.Null(new SymbolMap<string> { Default = null }[missing]);
    }

    [Fact]
    public void Entries_may_be_removed_or_overwritten_during_enumeration_but_not_added()
    {
        SymbolMap<int> map = [new(A, 1), new(B, 2), new(C, 3)];
        foreach (var (key, value) in map)
        {
            map.Remove(B);
            map[key] = value * 10;
        }

        Assert.Equal([10, 30], map.Values);
        Assert.Throws<InvalidOperationException>(() => map.Keys.Select(_ => map[B] = 0).ToList());
    }

    [Fact]
    public void Reading_and_enumerating_allocate_nothing()
    {
        var map = new SymbolMap<string> { [A] = "1", [B] = "2" };
        Heap.AssertAllocatesNothing(() =>
        {
            foreach (Symbol key in map.Keys)
                _ = map[key];

            foreach (string value in map.Values)
                map[A] = value;
        });
    }

    [Fact]
    public void Fetch_names_the_missing_key_and_a_near_one()
    {
        var map = new SymbolMap<int> { { Symbol.Of("email"), 1 } };
        Assert.Equal("The key :emial was not found. Did you mean :email?", Assert.Throws<KeyNotFoundException>(() => map.Fetch(Symbol.Of("emial"))).Message);
        Assert.Equal("The key :a was not found.", Assert.Throws<KeyNotFoundException>(() => map[A]).Message);
        Assert.Equal(7, map.Fetch(A, 7));
        Assert.Throws<ArgumentNullException>(() => map[null]);
    }

    [Fact]
    public void Hash_methods_give_new_maps()
    {
        var map = new SymbolMap<int> { [A] = 1, [B] = 2 };
        SymbolMap<int> other = [new(C, 3), new(A, 4)];
        object[] results = [map.Merge(other), map.Merge(other, (_, x, y) => x + y), map.Slice(B, C, A), map.Except(A), map.TransformKeys(key => key.Upcase()), map.TransformValues(n => $"{n}"), map];
        Assert.Equal("""[{a: 4, b: 2, c: 3}, {a: 5, b: 2, c: 3}, {b: 2, a: 1}, {b: 2}, {A: 1, B: 2}, {a: "1", b: "2"}, {a: 1, b: 2}]""", RubyLiteral.Inspect(results));
        Assert.Contains(":c", Assert.Throws<ArgumentException>(() => map.TransformKeys(_ => C)).Message);
        Assert.Equal((1, 2), (map.TransformKeys(_ => C, KeyConflict.KeepFirst)[C], map.TransformKeys(_ => C, KeyConflict.KeepLast)[C]));
    }

    [Fact]
    public void The_standard_interfaces_work()
    {
        var map = new SymbolMap<int> { [A] = 1, [B] = 2 };
        ICollection<KeyValuePair<Symbol, int>> pairs = map;
        Assert.Equal((false, true), (pairs.Remove(new(A, 2)), pairs.Remove(new(A, 1))));
        Assert.Throws<ArgumentException>(() => pairs.CopyTo([], 0));
        Assert.Throws<NotSupportedException>(((IDictionary<Symbol, int>)map).Keys.Clear);

        IDictionary untyped = map;
        untyped[C] = 3;
        Assert.Equal((3, null), (untyped[C], untyped["c"]));
        Assert.Throws<ArgumentException>(() => untyped[C] = "three");
        Assert.Equal([B, C], map.Keys.ToArray());
    }

    private static void Step(SymbolMap<int> map, List<KeyValuePair<Symbol, int>> model, int choice, Symbol key)
    {
        int index = model.FindIndex(entry => entry.Key == key);
        Assert.Equal(index >= 0, map.ContainsKey(key));
        if (choice == 100)
        {
            map.Clear();
            model.Clear();
        }
        else if (choice < 40)
        {
            Assert.Equal(model.RemoveAll(entry => entry.Key == key) > 0, map.Remove(key));
        }
        else if (index < 0)
        {
            Assert.Equal(0, map.GetOrAddRef(key, out _));
            map[key] = choice;
            model.Add(new(key, choice));
        }
        else
        {
            Assert.False(map.TryAdd(key, -1));
            model[index] = new(key, ++map.GetOrAddRef(key, out _));
        }
    }
}
