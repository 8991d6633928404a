namespace Nomen.Tests;

public class EnumSymbolTests
{
    private enum Status : sbyte
    {
        Lost = -1,
        InReview = 1,
        HTTPError = 2,
        Reviewing = InReview,
    }

    private enum Clash
    {
        FooBar,
        Foo_Bar,
    }

    [Fact]
    public void Members_convert_both_ways()
    {
        Assert.Equal("lost in_review http_error", $"{Status.Lost.ToSymbol()} {Status.InReview.ToSymbol()} {Status.HTTPError.ToSymbol()}");
        Assert.All(Enum.GetValues<Status>(), status => Assert.Equal(status, status.ToSymbol().ToEnum<Status>()));
        Assert.Equal(Status.InReview, Symbol.Of("reviewing").ToEnum<Status>());
        Heap.AssertAllocatesNothing(() => Status.Lost.ToSymbol().ToEnum<Status>());
    }

    [Fact]
    public void What_has_no_counterpart_is_refused()
    {
        Assert.False(Symbol.Of("1").TryToEnum<Status>(out _));
        Assert.Contains("Did you mean :in_review?", Assert.Throws<ArgumentException>(() => Symbol.Of("inreview").ToEnum<Status>()).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => ((Status)3).ToSymbol());
        Assert.Contains(":foo_bar", Assert.Throws<InvalidOperationException>(() => Clash.FooBar.ToSymbol()).Message);
    }
}
