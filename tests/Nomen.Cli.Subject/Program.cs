// A process for `nomen heap` to look into: CONTENTS COUNT.
// It prints the size of its heap. A line of input such as `Shop.Store SharedString.ShareAll(Table);` is carried out, and the
// size is printed again. Any other line is answered with itself.
using System.Globalization;
using Nomen;
using Shop;

int count = int.Parse(args[1], CultureInfo.InvariantCulture);
object held = args[0] switch
{
    "strings" => Enumerable.Range(0, count).Select(i => new Order<string>($"order-{i}", City(i))).ToArray(),
    "symbols" => Enumerable.Range(0, count).Select(i => new Order<Symbol>($"order-{i}", Symbol.Of(City(i)))).ToArray(),
    "shapes" => new Shapes(count),
    "ways" => new Ways(count),
    "leak" => new Leak(count),
    "chains" => new Chains(count),
    "hostile" => new Hostile(count),
    "symbol-cost" => TableCost.Measure(symbols: true),
    "string-cost" => TableCost.Measure(symbols: false),
    "busy" => Busy.Run(count),
    var library => new Store(library, count),
};

// The first call fills caches, which are no part of what a later one saves.
SharedString.ShareAll(new List<string> { new("warm"), new("warm") });
PrintSize();
if (held is Ways)
    Ways.LeaveGarbage(count);

Console.WriteLine("ready");
while (Console.ReadLine() is { } line)
{
    if (line.Split(" SharedString.ShareAll(") is [var type, var member])
    {
        SharedString.ShareAll(Members.Read(held, type, member.TrimEnd(')', ';')));
        PrintSize();
    }
    else
    {
        Console.WriteLine(line);
    }
}

GC.KeepAlive(held);

static string City(int i) => $"City number {i * 7_919L % 5_000}";

static void PrintSize()
{
    GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    Console.WriteLine($"heap {GC.GetTotalMemory(forceFullCollection: true)}");
}
