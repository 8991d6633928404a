namespace Nomen.Libraries.Tests;

[Symbols("pending", "paid", "shipped")]
internal static partial class Statuses;
