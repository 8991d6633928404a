using CsCheck;

namespace Nomen.Tests.Collections;

public class SymbolSetTests
{
    private static readonly SymbolSet Verbs = SymbolSet.Of("get", "pöst", "get");

    [Fact]
    public void A_set_that_ignores_case_finds_what_OrdinalIgnoreCase_does() => Generators.Name.Array[1, 5].Check(names =>
    {
        SymbolSet set = SymbolSet.Of(names[1..]).IgnoringCase();
        foreach (string text in names.SelectMany(name => new[] { name, name.ToUpperInvariant(), name.ToLowerInvariant() }))
        {
            string expected = set.FirstOrDefault(each => each.Name == text)?.Name
                ?? set.FirstOrDefault(each => each.Name.Equals(text, StringComparison.OrdinalIgnoreCase))?.Name;
            Assert.Equal(expected, set.TryGet(text, out Symbol found) ? found.Name : null);
            Assert.Equal(expected, set.TryGet(System.Text.Encoding.UTF8.GetBytes(text), out found) ? found.Name : null);
        }
    });

    [Fact]
    public void Ignoring_case_interns_nothing_and_is_only_for_text()
    {
        string name = Heap.FreshName();
        SymbolSet exact = SymbolSet.Of(name), set = exact.IgnoringCase();
        Assert.Equal((true, false), (set.Contains(name.ToUpperInvariant()), exact.Contains(name.ToUpperInvariant())));
        Assert.False(Symbol.TryGet(name.ToUpperInvariant(), out _));
        Assert.False(set.Contains(set[0].Upcase()));
        Assert.False(set.Contains([0xFF]));
    }

    [Fact]
    public void It_answers_for_untrusted_text_without_interning()
    {
        string stranger = Heap.FreshName();
        Assert.Equal((true, true, false, false, false), (Verbs.Contains("get"), Verbs.Contains("pöst"u8), Verbs.Contains(stranger), Verbs.Contains("\uD800"), Verbs.Contains([0xFF])));
        Assert.False(Verbs.TryGet(Symbol.Of("outside").Name, out Symbol found) || found is not null);
        Assert.DoesNotContain(stranger, Assert.Throws<FormatException>(() => Verbs.Parse(stranger)).Message);
        Assert.False(Symbol.TryGet(stranger, out _));
        Heap.AssertAllocatesNothing(() => _ = Verbs.Contains(stranger) | Verbs.Contains("pöst"u8));
    }

    [Fact]
    public void Text_is_found_just_as_in_a_set_of_strings() => Gen.Select(Generators.Name.Array[0, 60], Generators.Name.Array[20]).Check(each =>
    {
        var (members, others) = each;
        var set = SymbolSet.Of(members);
        foreach (string text in members.Concat(others).Concat(members.Select(member => member + "\0")))
        {
            string expected = members.Contains(text) ? text : null;
            Assert.Equal(expected, set.TryGet(text, out Symbol found) ? found.Name : null);
            Assert.Equal(expected, set.TryGet(System.Text.Encoding.UTF8.GetBytes(text), out found) ? found.Name : null);
        }
    });

    [Fact]
    public void Text_finds_no_copy_of_a_symbol_and_still_finds_the_other_members()
    {
        var nameless = (Symbol)System.Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject(typeof(Symbol));
        var set = SymbolSet.Create(nameless, new Symbol(new("post", 1)), Symbol.Of("get"));
        Assert.Equal((true, false, false), (set.Contains("get"), set.Contains("post"), set.Contains("")));
    }

    [Fact]
    public void A_large_set_of_numbered_names_finds_each()
    {
        var set = SymbolSet.Of(Enumerable.Range(0, 50_000).Select(i => $"n{i}"));
        Assert.All(set, member => Assert.True(set.Contains(member.Name)));
        Assert.False(set.Contains("n50000"));
    }

    [Fact]
    public void It_keeps_its_order() => Assert.Equal(("[:get, :pöst]", 1), (Verbs.ToString(), Verbs.IndexOf(Verbs[1])));

    [Fact]
    public void Set_relations_agree_with_HashSet()
    {
        var lists = Gen.Char['a', 'd'].Select(c => Symbol.Of($"{c}")).List[0, 5];
        Gen.Select(lists, lists).Check(pair => Assert.Equal(Relations(pair.Item1.ToHashSet(), pair.Item2), Relations(SymbolSet.Create([.. pair.Item1]), pair.Item2)));

        static bool[] Relations(IReadOnlySet<Symbol> set, List<Symbol> other) =>
            [set.IsSubsetOf(other), set.IsProperSubsetOf(other), set.IsSupersetOf(other), set.IsProperSupersetOf(other), set.Overlaps(other), set.SetEquals(other)];
    }
}
