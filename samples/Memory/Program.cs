// Loads some data, and prints its memory before and after sharing. With --wait, it pauses for `nomen heap`.
using Nomen;
using Shop;

var store = new Store(count: 200_000);
Console.WriteLine($"Loaded:  {Megabytes()} MB");
if (args is ["--wait"])
{
    Console.WriteLine($"Run `nomen heap --pid {Environment.ProcessId} --html report.html`, and then press Enter.");
    Console.ReadLine();
}

SharedString.ShareAll(store);
Console.WriteLine($"Shared:  {Megabytes()} MB");
GC.KeepAlive(store);

static long Megabytes() => GC.GetTotalMemory(forceFullCollection: true) / 1_000_000;
