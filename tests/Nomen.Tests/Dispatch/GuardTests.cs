using System.Dynamic;
using Nomen.Dispatch;
using Nomen.Ruby;
using static Nomen.Symbol;

#pragma warning disable CA1822, IDE0051 // These members are called by name.

namespace Nomen.Tests.Dispatch;

/// <summary>What a name must not reach.</summary>
public class GuardTests
{
    [Theory]
    [InlineData("password?")]
    [InlineData("password!")]
    [InlineData("wipe?")]
    [InlineData("active!")]
    public void A_predicate_or_a_bang_does_not_reach_another_kind_of_member(string name)
    {
        dynamic user = new ExpandoObject();
        (user.Password, user.Active, user.Wipe) = ("secret", true, new Func<string>(() => throw new InvalidOperationException("It was called.")));
        var allowed = new AllowListDispatcher(SymbolSet.Of(name));
        Assert.All(new object[] { user, new Account() }, receiver =>
        {
            Assert.False(allowed.RespondsTo(receiver, name));
            Assert.Throws<MissingMethodException>(() => allowed.Send(receiver, name));
            Assert.Throws<MissingMethodException>(() => receiver.Send(Of(name)));
        });
    }

    [Fact]
    public void A_predicate_of_a_dynamic_object_gives_a_bool()
    {
        dynamic user = new ExpandoObject();
        (user.Admin, user.IsAdmin, user.Owns, user.Save) = ("Ann", true, new Func<int, bool>(id => id == 7), new Func<int>(() => 3));
        object it = user;
        Assert.Equal([true, "Ann", true, 3], [it.Send(Of("admin?")), it.Send(Of("admin")), it.Send(Of("owns?"), 7), it.Send(Of("save!"))]);
        Assert.Equal(true, new Answers(true).Send(Of("valid?")));
        Assert.Throws<MissingMethodException>(() => new Answers("text").Send(Of("valid?")));
    }

    [Fact]
    public void An_allowed_respond_to_interns_nothing_and_tells_of_no_private_member()
    {
        var allowed = new AllowListDispatcher(SymbolSet.Of("respond_to?"));
        string stranger = Heap.FreshName();
        Assert.All(new object[] { new Account(), new OpenAccount(), new ExpandoObject() }, receiver =>
        {
            Assert.Equal([false, true], [allowed.Send(receiver, "respond_to?", stranger), allowed.Send(receiver, "respond_to?", "to_s")]);
            Assert.Equal([false, false], [allowed.Send(receiver, "respond_to?", "secret", true), allowed.Send(receiver, "respond_to?", Of("secret"), true)]);
            Assert.Throws<ArgumentException>(() => allowed.Send(receiver, "respond_to?", "secret", new RubyHash { [Of("include_all")] = true }));
        });
        Assert.Equal([true, false], [new Account().Send(Of("respond_to?"), "secret", true), new Account().Send(Of("respond_to?"), stranger)]);
        Assert.False(TryGet(stranger, out _));
    }

    [Fact]
    public void As_in_Ruby_a_symbol_has_no_method_with_a_bang() => Assert.All(typeof(Symbol).PublicMethodNames(), name =>
    {
        if (name.Kind == SymbolKind.Local)
            Assert.StartsWith("undefined method", Assert.Throws<MissingMethodException>(() => Of("hello").Send(Of($"{name}!"))).Message);
    });

    private sealed class Account
    {
        public string Password => "secret";

        public bool Active => true;

        public string Wipe() => throw new InvalidOperationException("It was called.");

        private int Secret() => 1;
    }

    private sealed class OpenAccount : OpenObject
    {
        private int Secret() => 1;
    }

    private sealed class Answers(object answer) : DynamicObject
    {
        public override bool TryInvokeMember(InvokeMemberBinder binder, object[] args, out object result) => (result = answer) is not null;
    }
}
