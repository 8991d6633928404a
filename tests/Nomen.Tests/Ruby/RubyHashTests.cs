using System.Numerics;
using Nomen.Ruby;

namespace Nomen.Tests.Ruby;

public class RubyHashTests
{
    private static readonly Symbol A = Symbol.Of("a");

    [Fact]
    public void Keys_compare_as_in_Ruby()
    {
        var hash = (RubyHash)RubyLiteral.Parse("""{a: 1, "a" => 2, 1 => 3, 1.0 => 4, nil => 5, [1, :a] => 6}""");
        Assert.Equal([1L, 2L, 3L, 3L, 4L, 5L, 6L], [hash[A], hash["a"], hash[1], hash[BigInteger.One], hash[1f], hash[null], hash[new object[] { 1, A }]]);
    }

    [Fact]
    public void Order_survives_overwriting_and_removal()
    {
        var hash = new RubyHash { [1] = 1, [2] = 2, [3] = 3, [1] = 4 };
        hash.Remove(2);
        hash.Add(2, 5);
        Assert.Equal("{1 => 4, 3 => 3, 2 => 5}", hash.ToString());
        Assert.Contains("2", Assert.Throws<ArgumentException>(() => hash.Add(2, 0)).Message);
    }

    [Fact]
    public void A_failed_fetch_points_to_the_other_kind_or_a_near_key()
    {
        var hash = (RubyHash)RubyLiteral.Parse("""{"a" => 1, email: 2}""");
        Assert.Contains("the string \"a\" is a key", Assert.Throws<KeyNotFoundException>(() => hash[A]).Message);
        Assert.Contains("the symbol :email is a key", Assert.Throws<KeyNotFoundException>(() => hash["email"]).Message);
        Assert.EndsWith("Did you mean :email?", Assert.Throws<KeyNotFoundException>(() => hash[Symbol.Of("emial")]).Message);
        Assert.Equal("The key nil was not found.", Assert.Throws<KeyNotFoundException>(() => hash[null]).Message);
    }
}
