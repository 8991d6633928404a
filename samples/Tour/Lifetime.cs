using System.Runtime.CompilerServices;
using Nomen;
using static Tour.Page;

namespace Tour;

internal static class Lifetime
{
    public static void IdentityAndMemory()
    {
        Heading("Identity and memory");
        var input = Let("input", "\"pending\"  # as if read from a file", "pending".ToCharArray());
        Show("\"pending\".equal?(\"pending\")", () => ReferenceEquals(new string(input), new string(input)));
        Show(":pending.equal?(input.to_sym)", () => ReferenceEquals(Sym.pending, Symbol.Of(input)));
        Show("Array.new(100_000) { input.dup }     # bytes, beyond the array", () => BytesFor100000(() => new string(input)));
        Show("Array.new(100_000) { input.to_sym }  # bytes, beyond the array", () => BytesFor100000(() => Symbol.Of(input)));
    }

    public static void Collection()
    {
        Heading("Dynamic symbols are collected");
        Do("1_000.times { :\"temp_#{_1}\" }", () => InternAndDrop(1_000));
        Show("Symbol.all_symbols.any? { _1.name == \"temp_7\" }", () => Exists("temp_7"));
        Do("GC.start", () => GC.Collect());
        Show("# and again", () => Exists("temp_7"));
        Show(":pending  # a literal is immortal", () => Sym.pending.IsImmortal);
    }

    public static void SharedStrings()
    {
        Heading("Strings that exist once");
        var input = Let("input", "\"Oslo\"  # as if read from a file", "Oslo".ToCharArray());
        var city = Let("city", "-\"Oslo\"", SharedString.Of("Oslo"));
        Show("city.equal?(-input)", () => ReferenceEquals(city, SharedString.Of(input)));
        Show("city == input  # it is still a plain string", () => city == new string(input));
        Show("Array.new(100_000) { -input }  # bytes, beyond the array", () => BytesFor100000(() => SharedString.Of(input)));
        GC.KeepAlive(city);
    }

    private static long BytesFor100000(Func<object> make)
    {
        object[] held = new object[100_000];
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < held.Length; i++)
            held[i] = make();

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    // These two have frames of their own, so that no stale local keeps a symbol alive.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void InternAndDrop(int count)
    {
        for (int i = 0; i < count; i++)
            Symbol.Of($"temp_{i}");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static bool Exists(string name) => Symbol.TryGet(name, out _);
}
