using System.Data;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Dapper;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Memory;
using Newtonsoft.Json.Linq;
using Nomen;

namespace Shop;

public sealed class Sale
{
    public string Id { get; set; }

    public string City { get; set; }
}

/// <summary>A sale with the fix that the tool prints for it.</summary>
public sealed partial class FixedSale
{
    public string Id { get; set; }

    [SharedString]
    public partial string City { get; set; }
}

/// <summary>Rows with a unique id and one of 50 cities, loaded by a real library into one member.</summary>
public sealed class Store
{
    private const string Fixed = "-fixed";

    public Store(string library, int count)
    {
        (string Id, string City)[] rows = [.. Enumerable.Range(0, count).Select(i => ($"sale-{i}", $"City number {i % 50}"))];
        if (library.EndsWith(Fixed, StringComparison.Ordinal))
            Load<FixedSale>(library[..^Fixed.Length], rows);
        else
            Load<Sale>(library, rows);
    }

    public object Sales { get; private set; }

    public List<Dictionary<string, string>> Rows { get; private set; }

    public DataTable Table { get; private set; }

    public XDocument Document { get; private set; }

    public JObject Json { get; private set; }

    public JsonNode Node { get; private set; }

    public List<dynamic> Results { get; private set; }

    public DbContext Database { get; private set; }

    public IMemoryCache Cache { get; private set; }

    private static string JsonOf((string Id, string City)[] rows) => JsonSerializer.Serialize(rows.Select(row => new { row.Id, row.City }));

    private static SqliteConnection DatabaseOf((string Id, string City)[] rows)
    {
        var connection = new SqliteConnection("Data Source=:memory:");
        connection.Open();
        connection.Execute("create table Sales as select value ->> 'Id' as Id, value ->> 'City' as City from json_each(@json)", new { json = JsonOf(rows) });
        return connection;
    }

    private void Load<TSale>(string library, (string Id, string City)[] rows) where TSale : class
    {
        switch (library)
        {
            case "System.Text.Json":
                Sales = JsonSerializer.Deserialize<List<TSale>>(JsonOf(rows));
                break;
            case "Newtonsoft":
                Sales = Newtonsoft.Json.JsonConvert.DeserializeObject<List<TSale>>(JsonOf(rows));
                break;
            case "Dapper":
                Sales = DatabaseOf(rows).Query<TSale>("select * from Sales").AsList();
                break;
            case "EntityFramework":
                Database = new SalesContext<TSale>(DatabaseOf(rows));
                Database.Set<TSale>().Load();
                break;
            case "Dictionary":
                Rows = JsonSerializer.Deserialize<List<Dictionary<string, string>>>(JsonOf(rows));
                break;
            case "DapperRow":
                Results = DatabaseOf(rows).Query("select * from Sales").AsList();
                break;
            case "DataTable":
                Table = new();
                Table.Load(DatabaseOf(rows).ExecuteReader("select cast(Id as text) as Id, cast(City as text) as City from Sales"));
                break;
            case "XDocument":
                var sales = new XElement("sales", rows.Select(row => new XElement("sale", new XAttribute("id", row.Id), new XAttribute("city", row.City))));
                Document = XDocument.Parse(sales.ToString());
                break;
            case "JObject":
                Json = JObject.Parse($$"""{"sales":{{JsonOf(rows)}}}""");
                break;
            case "JsonNode":
                Node = new JsonArray([.. rows.Select(row => new JsonObject { ["Id"] = row.Id, ["City"] = row.City })]);
                break;
            case "MemoryCache":
                Cache = new MemoryCache(new MemoryCacheOptions());
                Array.ForEach(rows, row => Cache.Set(row.Id, row.City));
                break;
            default:
                throw new ArgumentException($"There is no {library}.");
        }
    }

    private sealed class SalesContext<TSale>(SqliteConnection connection)
        : DbContext(new DbContextOptionsBuilder().UseSqlite(connection).Options) where TSale : class
    {
        protected override void OnModelCreating(ModelBuilder modelBuilder) => modelBuilder.Entity<TSale>().ToTable("Sales");
    }
}
