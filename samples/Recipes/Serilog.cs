// Without this, {@Order} logs every property of each symbol.
using Nomen;
using Serilog;

using var log = new LoggerConfiguration().Destructure.AsScalar<Symbol>().CreateLogger();
log.BindProperty("Order", new { Status = Symbol.Of("paid") }, destructureObjects: true, out var logged);   // as {@Order} does
Console.WriteLine(logged!.Value);   // { Status: paid }
