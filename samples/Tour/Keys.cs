using Nomen;
using Nomen.Json;
using Nomen.Ruby;
using static Tour.Page;

namespace Tour;

[Symbols("pending", "paid", "shipped")]
internal static partial class Statuses;

internal static class Keys
{
    public static void HashKeys()
    {
        Heading("Hash keys, and the string/symbol mix-up");
        var user = Let("user", "JSON.parse('{\"name\": \"Ada\"}')", (RubyHash)RubyJson.Parse("""{"name": "Ada"}""")!);
        Show("user[:name]", () => user.Dig(Sym.name));
        Show("user.fetch(:name)", () => user.Fetch(Sym.name));
        Show("user.transform_keys(&:to_sym)[:name]", () => user.SymbolizeKeys()[Sym.name]);
        Show("user.with_indifferent_access[:name]", () => new IndifferentMap(user)[Sym.name]);
        Show("user.transform_keys(&:to_sym) == {name: \"Ada\"}", () => user.SymbolizeKeys().ContentEquals(Sym.Hash(name: "Ada")));
    }

    public static void OrderStates()
    {
        Heading("An order's states");
        Show("STATUSES = %i[pending paid shipped]  # in C#, a class Statuses with [Symbols(\"pending\", \"paid\", \"shipped\")]", () => Statuses.All);
        Show("case :paid when :pending then :paid when :paid then :shipped end", () => Next(Statuses.Paid));
        Show("STATUSES.include?(:lost)", () => Statuses.Contains(Sym.lost));
    }

    // Add a status above, and the compiler points here.
    private static Symbol? Next(Symbol status) => Statuses.CaseOf(status) switch
    {
        Statuses.Case.Pending => Statuses.Paid,
        Statuses.Case.Paid => Statuses.Shipped,
        Statuses.Case.Shipped => null,
    };
}
