using System.Numerics;
using CsCheck;
using Nomen.Ruby;

namespace Nomen.Tests;

/// <summary>Random trees of Ruby values, and a comparison that does not rely on the code under test.</summary>
internal static class Values
{
    private static readonly Gen<object> Scalar = Gen.OneOf(
        Generators.Name.Select(name => (object)name),
        Generators.Name.Select(name => (object)Symbol.Of(name)),
        Gen.String[Gen.Char["<=>!~[]+@$a?"], 1, 3].Select(name => (object)Symbol.Of(name)),
        Gen.Long.Select(number => (object)number),
        Gen.Long[2, long.MaxValue].Select(number => (object)(number * new BigInteger(long.MinValue))),
        Gen.Long.Select(bits => (object)BitConverter.Int64BitsToDouble(bits)),
        Gen.Int[0, 4].Select(index => new object[] { null, true, false, double.NegativeInfinity, 0.5 }[index]));

    public static Gen<object> Tree(int depth) => depth == 0 ? Scalar : Gen.OneOf(
        Scalar, Tree(depth - 1).List[0, 4].Select(items => (object)items), Hash(depth).Select(hash => (object)hash));

    public static Gen<RubyHash> Hash(int depth) => Gen.Select(Tree(depth / 3), Tree(depth - 1)).List[0, 4].Select(entries =>
    {
        var hash = new RubyHash();
        entries.ForEach(entry => hash[entry.Item1] = entry.Item2);
        return hash;
    });

    public static void AssertSame(object expected, object actual)
    {
        Assert.Equal(expected?.GetType(), actual?.GetType());
        if (expected is RubyHash hash)
        {
            AssertSame(hash.Keys.ToList(), ((RubyHash)actual).Keys.ToList());
            AssertSame(hash.Values.ToList(), ((RubyHash)actual).Values.ToList());
        }
        else if (expected is List<object> items)
        {
            Assert.Equal(items.Count, ((List<object>)actual).Count);
            Assert.All(items.Zip((List<object>)actual), pair => AssertSame(pair.First, pair.Second));
        }
        else
        {
            Assert.Equal(expected, actual);
        }
    }
}
