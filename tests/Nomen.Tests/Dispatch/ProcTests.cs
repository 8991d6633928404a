using Nomen.Dispatch;
using static Nomen.Symbol;

namespace Nomen.Tests.Dispatch;

public class ProcTests
{
    [Fact]
    public void A_proc_respects_overrides_and_is_cached()
    {
        Symbol kind = Of("kind");
        Assert.Equal(["being", "person"], new[] { new Being(), new Person("") }.Select(kind.ToProc<Being, string>()));
        Assert.Same(kind.ToProc<Being, string>(), kind.ToProc<Being, string>());
        Assert.Same(kind.ToProc(), kind.ToProc());
        Assert.Equal("hello", Of("greet").ToProc<IGreeter, string>()(new Person("")));
        Assert.Equal(2, Of("size").ToProc<IList<int>, int>()([1, 2]));
    }

    [Fact]
    public void The_two_argument_form_is_inject()
    {
        Assert.Equal(6, new[] { 1, 2, 3 }.Aggregate(Of("+").ToProc<int, int, int>()));
        Assert.Equal("ab", new[] { "a", "b" }.Aggregate(Of("+").ToProc<string, string, string>()));
        Assert.Equal(2.5, Of("*").ToProc<int, double, double>()(5, 0.5));
        Assert.Equal(-1, Of("<=>").ToProc<Symbol, Symbol, int>()(Of("a"), Of("b")));
    }

    [Fact]
    public void Core_names_make_procs_too()
    {
        Assert.Equal([12, 0], new[] { "12", "x" }.Select(Of("to_i").ToProc<string, int>()));
        Assert.Throws<OverflowException>(() => Of("to_i").ToProc<string, int>()("3000000000"));
        Func<int, string> toText = Of("to_s").ToProc<int, string>();
        Assert.Equal("-1", toText(-1));

        // The runtime keeps the strings for small numbers, so any allocation would be a box.
        Heap.AssertAllocatesNothing(() => toText(7));
    }

    [Fact]
    public void The_untyped_form_takes_mixed_sequences() =>
        Assert.Equal(["1", "a", "", "true"], new object[] { 1, Of("a"), null, true }.Select(Of("to_s").ToProc()));

    [Fact]
    public void A_typed_proc_boxes_nothing()
    {
        var (amount, plus, widened) = (Of("amount").ToProc<Money, decimal>(), Of("+").ToProc<Money, Money, Money>(), Of("succ").ToProc<int, long?>());
        Heap.AssertAllocatesNothing(() => _ = amount(plus(new(1), new(2))) + widened(1));
        Assert.Equal(Of("A"), Of("upcase").ToProc<Symbol, Symbol>()(Of("a")));
    }

    [Fact]
    public void Types_that_are_not_public_and_members_that_a_struct_inherits_work()
    {
        Assert.Equal([1], new[] { new { Id = 1 } }.Select(ProcFor(new { Id = 0 }, Of("id"))));
        Assert.Equal(0, Of("count").ToProc<List<IHidden>, int>()([]));
        Assert.Equal("Monday", Of("to_string").ToProc<DayOfWeek, string>()(DayOfWeek.Monday));
        Assert.Equal(typeof(Money), Of("get_type").ToProc<Money, Type>()(default));

        static Func<T, int> ProcFor<T>(T _, Symbol name) => name.ToProc<T, int>();
    }

    [Fact]
    public void A_mistake_is_found_when_the_proc_is_made()
    {
        Assert.Contains("Did you mean :kind?", Assert.Throws<MissingMethodException>(() => Of("knid").ToProc<Being, string>()).Message);
        Assert.Throws<MissingMethodException>(() => Of("secret").ToProc<Person, string>());
        Assert.Contains("System.Int32", Assert.Throws<ArgumentException>(() => Of("kind").ToProc<Being, int>()).Message);
        Assert.Throws<ArgumentException>(() => Of("widen").ToProc<Person, long>());
    }
}
