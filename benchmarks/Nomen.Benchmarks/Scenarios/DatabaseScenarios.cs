using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Loads the same million rows through EF Core and SQLite, as symbols and as strings in turns.</summary>
internal static class DatabaseScenarios
{
    public static IEnumerable<Scenario> All => [new("database", Compare, Launches: 3)];

    private static string Compare()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        DbContextOptions options = new DbContextOptionsBuilder().UseSqlite(connection).UseSymbols().Options;
        using var strings = new Shop<string>(options);
        using var symbols = new Shop<Symbol>(options);
        strings.Database.EnsureCreated();
        strings.Database.ExecuteSqlRaw("""
            WITH RECURSIVE numbers(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 1000000)
            INSERT INTO Rows (Id, Status, Kind, Country, City)
            SELECT n, 'status' || (n % 5), 'kind' || (n * 7 % 20), 'C' || (n * 31 % 200), 'City number ' || (n * 7919 % 2000) FROM numbers
            """);

        List<(double Time, long Bytes)> withSymbols = [], withStrings = [];
        for (int round = 0; round < 5; round++)
        {
            withSymbols.Add(Load(symbols));
            withStrings.Add(Load(strings));
        }

        double time = Median(withSymbols.Select(each => each.Time)) / Median(withStrings.Select(each => each.Time));
        var (ours, theirs) = (withSymbols[^1].Bytes / 1e6, withStrings[^1].Bytes / 1e6);
        return $"symbols take {time:F2}x the time of strings, and retain {ours / theirs:F2}x the memory ({ours:F0} MB and {theirs:F0} MB)";
    }

    private static (double Time, long Bytes) Load<TText>(Shop<TText> shop)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        List<Row<TText>>? rows = null;
        double time = Milliseconds(() => rows = [.. shop.Rows.AsNoTracking()]);
        long retained = GC.GetTotalMemory(forceFullCollection: true) - before;
        rows = null;
        return (time, retained);
    }

    private sealed class Shop<TText>(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Row<TText>> Rows => Set<Row<TText>>();
    }
}
