using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using Force.DeepCloner;
using Nomen.Dispatch;
using Nomen.Ruby;

namespace Nomen.Libraries.Tests;

public class CopyTests
{
    [Fact]
    public void Each_error_that_meets_a_clone_says_that_it_is_one()
    {
        Symbol paid = Statuses.Paid, copy = paid.DeepClone();
        Assert.NotEqual(paid, copy);
        var open = new Open();
        open.AttrAccessor(paid);
        Action[] lookups =
        [
            () => _ = new SymbolMap<int> { [paid] = 1 }[copy],
            () => _ = new SymbolMap<int> { [paid] = 1 }.DeepClone()[paid],
            () => _ = new RubyHash { [paid] = 1 }[copy],
            () => _ = new IndifferentMap { [copy] = 1 }["paid"],
            () => Statuses.CaseOf(copy),
            () => Symbol.Of("monday").DeepClone().ToEnum<DayOfWeek>(),
            () => open.Send(copy),
            () => new AllowedSymbolsAttribute(typeof(Statuses)).Validate(copy, new ValidationContext(this)),
            () => _ = new SymbolMap<int>()[(Symbol)RuntimeHelpers.GetUninitializedObject(typeof(Symbol))],
        ];
        Assert.All(lookups, lookup => Assert.Contains("is a copy", Assert.ThrowsAny<Exception>(lookup).Message));
        Assert.Same(paid, Symbol.Of(copy.Name));
    }

    private sealed class Open : OpenObject;
}
