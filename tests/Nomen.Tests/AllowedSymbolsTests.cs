using System.ComponentModel.DataAnnotations;

namespace Nomen.Tests;

public class AllowedSymbolsTests
{
    private static readonly Symbol Paid = Symbol.Of("paid"), Typo = Symbol.Of("piad");
    private static readonly AllowedSymbolsAttribute Allowed = new("pending", "paid");

    [Fact]
    public void It_checks_symbols_strings_items_and_keys()
    {
        Assert.All([null, Paid, "paid", new[] { Paid }, new List<string>(), new SymbolMap<int> { [Paid] = 1 }], (object value) => Assert.True(Allowed.IsValid(value)));
        Assert.All([Typo, "", new[] { Paid, null }, SymbolSet.Create(Paid, Typo), new IndifferentMap { ["piad"] = 1 }], (object value) => Assert.False(Allowed.IsValid(value)));
    }

    [Fact]
    public void A_message_of_ones_own_gets_the_member_and_the_choices() =>
        Assert.Equal("Status: {a}, b", new AllowedSymbolsAttribute("{a}", "b") { ErrorMessage = "{0}: {1}" }.FormatErrorMessage("Status"));

    [Fact]
    public void A_string_is_not_interned_to_be_checked()
    {
        string name = Heap.FreshName();
        Assert.Throws<ValidationException>(() => Allowed.Validate(name, "Status"));
        Assert.False(Symbol.TryGet(name, out _));
    }

    [Fact]
    public void Misuse_is_named()
    {
        Assert.Contains("System.Int32", Assert.Throws<InvalidOperationException>(() => Allowed.IsValid(7)).Message);
        Assert.Contains("not a closed set", Assert.Throws<InvalidOperationException>(() => new AllowedSymbolsAttribute(typeof(DayOfWeek)).IsValid(Paid)).Message);
    }
}
