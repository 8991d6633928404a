using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using CsCheck;
using CsvHelper;
using Dapper;
using MessagePack;
using MessagePack.Resolvers;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using MongoDB.Bson;
using MongoDB.Bson.Serialization;
using Newtonsoft.Json;
using Nomen.Tests;
using JsonSerializer = System.Text.Json.JsonSerializer;

namespace Nomen.Libraries.Tests.Sharing;

/// <summary>Every route that fills a model shares its strings, and writes what it writes for the model without the attribute.</summary>
public sealed class RouteTests
{
    private static readonly JsonSerializerOptions AnyCase = new() { PropertyNameCaseInsensitive = true };

    private static readonly JsonSerializerOptions Generated = new()
    {
        TypeInfoResolver = JsonTypeInfoResolver.Combine(Marked.SharedContext.Default, Plain.PlainContext.Default),
    };

    public static TheoryData<string> Routes =>
        ["System.Text.Json", "generated JSON", "Newtonsoft.Json", "CsvHelper", "MessagePack", "MongoDB", "EF Core, tracked", "EF Core, untracked", "Dapper"];

    [Theory]
    [MemberData(nameof(Routes))]
    public void A_class_shares_and_is_stored_the_same(string route) =>
        Check<Marked.Order, Plain.Order>(route, order => [order.City, order.Note, order.Kind], order => order.City);

    [Theory]
    [MemberData(nameof(Routes))]
    public void A_positional_record_shares_and_is_stored_the_same(string route) =>
        Check<Marked.Sale, Plain.Sale>(route, sale => [sale.City, sale.Note], sale => sale.City);

    [Fact]
    public void The_attribute_needs_no_migration()
    {
        AssertSameSchema<Marked.Order, Plain.Order>();
        AssertSameSchema<Marked.Sale, Plain.Sale>();
    }

    [Theory]
    [InlineData("""{"City":""}""")]
    [InlineData("""{"City":null}""")]
    [InlineData("""{"City":"a city whose name has more than forty characters"}""")]
    [InlineData("""{"City":"Oslo"}""")]
    public void Validation_and_defaults_are_the_same(string json)
    {
        Assert.Equal(Verdict<Plain.Order>(), Verdict<Marked.Order>());

        string Verdict<T>()
        {
            T order = JsonSerializer.Deserialize<T>(json);
            List<ValidationResult> errors = [];
            Validator.TryValidateObject(order, new(order), errors, validateAllProperties: true);
            return JsonSerializer.Serialize(order) + string.Join("; ", errors);
        }
    }

    [Fact]
    public void A_change_is_tracked_and_ShareAll_stays_out_of_the_context()
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        using var shop = Shop<Marked.Order>.Create(connection);
        shop.AddRange(Rows<Marked.Order>());
        shop.SaveChanges();
        shop.Rows.First().City = "Bergen";
        Assert.Equal(1, shop.SaveChanges());

        using var other = new SqliteConnection("Data Source=:memory:");
        using var plain = Shop<Plain.Order>.Create(other);
        List<Plain.Order> orders = Rows<Plain.Order>();
        plain.AttachRange(orders);
        Assert.Equal(default, SharedString.ShareAll(new { plain, plain.Rows, plain.ChangeTracker }));
        Assert.NotEqual(default, SharedString.ShareAll(orders));
        Assert.False(plain.ChangeTracker.HasChanges());
    }

    private static void Check<TShared, TPlain>(string route, Func<TShared, string[]> texts, Func<TPlain, string> plainCity)
        where TShared : class
        where TPlain : class
    {
        var (stored, read) = RoundTrip(route, Rows<TShared>());
        var (plainStored, plainRead) = RoundTrip(route, Rows<TPlain>());
        Assert.Equal(plainStored, stored);
        Assert.Equal(JsonSerializer.Serialize(plainRead), JsonSerializer.Serialize(read));

        Assert.NotSame(plainCity(plainRead[0]), plainCity(plainRead[1]));
        Assert.Same(texts(read[0])[0], texts(read[1])[0]);
        Assert.All(read.SelectMany(texts), text => Assert.Same(text, SharedString.Of(text is null ? null : new string(text))));
    }

    // Each generated text is in two rows.
    private static List<T> Rows<T>()
    {
        List<string> texts = [];
        Nomen.Tests.Generators.Name.Where(text => !text.Contains('\0')).Check(text => texts.Add($"<{text}>"), cases: 40);
        var rows = texts.SelectMany(text => new[] { text, text })
            .Select((text, i) => new { Id = i + 1, City = text, Count = i, Note = i % 3 == 2 ? null : $"note {text}", Kind = $"kind {i % 2}" });
        return JsonSerializer.Deserialize<List<T>>(JsonSerializer.Serialize(rows), AnyCase);
    }

    private static (string Stored, List<T> Read) RoundTrip<T>(string route, List<T> rows) where T : class => route switch
    {
        "System.Text.Json" => Text(JsonSerializer.Serialize(rows), json => JsonSerializer.Deserialize<List<T>>(json)),
        "generated JSON" => Text(JsonSerializer.Serialize(rows, Generated), json => JsonSerializer.Deserialize<List<T>>(json, Generated)),
        "Newtonsoft.Json" => Text(JsonConvert.SerializeObject(rows), JsonConvert.DeserializeObject<List<T>>),
        "CsvHelper" => Text(Csv(rows), csv => new CsvReader(new StringReader(csv), CultureInfo.InvariantCulture).GetRecords<T>().ToList()),
        "MessagePack" => Bytes(
            MessagePackSerializer.Serialize(rows, ContractlessStandardResolver.Options),
            bytes => MessagePackSerializer.Deserialize<List<T>>(bytes, ContractlessStandardResolver.Options)),
        "MongoDB" => Bytes(new Batch<T>(rows).ToBson(), bytes => BsonSerializer.Deserialize<Batch<T>>(bytes).Rows),
        _ => ThroughDatabase(route, rows),
    };

    private static (string, List<T>) Text<T>(string text, Func<string, List<T>> read) => (text, read(text));

    private static (string, List<T>) Bytes<T>(byte[] bytes, Func<byte[], List<T>> read) => (Convert.ToHexString(bytes), read(bytes));

    private static string Csv<T>(List<T> rows)
    {
        var text = new StringBuilder();
        using (var writer = new CsvWriter(new StringWriter(text), CultureInfo.InvariantCulture))
            writer.WriteRecords(rows);

        return text.ToString();
    }

    private static (string, List<T>) ThroughDatabase<T>(string route, List<T> rows) where T : class
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        using var shop = Shop<T>.Create(connection);
        shop.AddRange(rows);
        shop.SaveChanges();
        shop.ChangeTracker.Clear();

        IQueryable<T> query = shop.Rows.Where(row => EF.Property<string>(row, "City").StartsWith('<')).OrderBy(row => EF.Property<long>(row, "Id"));
        List<T> read = route switch
        {
            "EF Core, tracked" => [.. query],
            "EF Core, untracked" => [.. query.AsNoTracking()],
            _ => [.. connection.Query<T>("select * from Rows order by Id")],
        };
        Assert.False(shop.ChangeTracker.HasChanges());
        return (shop.Database.GenerateCreateScript() + query.ToQueryString(), read);
    }

    private static void AssertSameSchema<TShared, TPlain>()
        where TShared : class
        where TPlain : class
    {
        using var connection = new SqliteConnection("Data Source=:memory:");
        using var shared = new Shop<TShared>(connection);
        using var plain = new Shop<TPlain>(connection);
        Assert.Empty(shared.GetService<IMigrationsModelDiffer>().GetDifferences(Schema(plain), Schema(shared)));

        static IRelationalModel Schema(DbContext context) => context.GetService<IDesignTimeModel>().Model.GetRelationalModel();
    }

    private sealed record Batch<T>(List<T> Rows);

    private sealed class Shop<T>(SqliteConnection connection) : DbContext(new DbContextOptionsBuilder().UseSqlite(connection).Options) where T : class
    {
        public DbSet<T> Rows => Set<T>();

        public static Shop<T> Create(SqliteConnection connection)
        {
            connection.Open();
            var shop = new Shop<T>(connection);
            shop.Database.EnsureCreated();
            return shop;
        }
    }
}
