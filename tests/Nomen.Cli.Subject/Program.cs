// A process for `nomen heap` to look into: strings|symbols|shapes COUNT.
// It prints the size of its heap, and then answers each line of its input until that closes.
using System.Globalization;
using Nomen;
using Shop;

int count = int.Parse(args[1], CultureInfo.InvariantCulture);
object held = args[0] switch
{
    "strings" => Enumerable.Range(0, count).Select(i => new Order<string>($"order-{i}", City(i))).ToArray(),
    "symbols" => Enumerable.Range(0, count).Select(i => new Order<Symbol>($"order-{i}", Symbol.Of(City(i)))).ToArray(),
    _ => new Shapes(count),
};
GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
Console.WriteLine(GC.GetTotalMemory(forceFullCollection: true));
while (Console.ReadLine() is { } line)
    Console.WriteLine(line);

GC.KeepAlive(held);

static string City(int i) => $"City number {i * 7_919L % 5_000}";
