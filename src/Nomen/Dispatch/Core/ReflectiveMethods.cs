using System.Numerics;
using System.Runtime.CompilerServices;
using Nomen.Ruby;

namespace Nomen.Dispatch.Core;

/// <summary>What any Ruby object says about itself.</summary>
internal static class ReflectiveMethods
{
    private static readonly ConditionalWeakTable<object, object> Ids = [];
    private static long _lastId = 16;

    [Ruby("class")]
    public static Type ClassOf(object? self) => self?.GetType() ?? typeof(Nil);

    [Ruby("frozen?")]
    public static bool IsFrozen(object? self) =>
        self is null or IConvertible or Symbol or SymbolSet or RubyOpaque
        || self.GetType().IsDefined(typeof(IsReadOnlyAttribute), inherit: false);

    // As in Ruby, a number's id follows from its value, and that of any other object is a multiple of eight.
    [Ruby("object_id")]
    public static object IdOf(object? self) => (self is char ? self : RubyValues.Normalize(self)) switch
    {
        null => 8L,
        bool flag => flag ? 20L : 0L,
        long number => RubyValues.Integer(((BigInteger)number * 2) + 1),
        double number => RubyValues.Integer(((BigInteger)BitConverter.DoubleToInt64Bits(number) * 4) + 2),
        _ => Ids.GetValue(self!, static _ => Interlocked.Add(ref _lastId, 8)),
    };
}
