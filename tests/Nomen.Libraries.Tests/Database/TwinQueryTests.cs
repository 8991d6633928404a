using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Nomen.Libraries.Tests.Database;

/// <summary>Generated queries must give with symbols what they give with strings.</summary>
public sealed class TwinQueryTests(PostgreSql server) : IClassFixture<PostgreSql>
{
    private static readonly string[] Names =
    [
        "o.Status", "o.Short", "(o.Short ?? o.Status)", "(o.Id > 3 ? o.Short : o.Status)", "(o.Short ?? paid)", "o.Info.Kind", "o.City.Key",
        "o.Tags[0]", "EF.Property<N>(o, \"Status\")",
    ];

    private static readonly string[] Tests =
    [
        "# == paid", "# != Of(\"ok\")", "# == o.Status", "#.Name == \"paid\"", "#.ToString() == \"paid\"", "#.Name.ToUpper() == \"PAID\"",
        "#.StartsWith(\"pa\")", "#.EndsWith(text)", "#.Length == 4", "#.Name.Contains(\"ai\")", "# + \"!\" == \"paid!\"", "\"<\" + # + o.Status != \"\"",
        "set.Contains(#)", "set.Any(s => s == #)", "set.All(s => s != #)", "EF.Constant(set).Contains(#)", "EF.Parameter(set).Contains(#)",
        "map.Keys.Contains(#)", "map.Keys.Any(s => s == #)", "array.Contains(#)", "list.Contains(#)", "o.Tags.Contains(#)",
        "o.Info.Labels.Contains(#)", "array.Any(w => w == #)",
    ];

    private static readonly string[] OtherTests =
    [
        "array.Any(w => o.Tags.Contains(w))", "list.All(w => o.Tags.Contains(w))", "set.Any(w => o.Tags.Contains(w))", "o.Tags.Any(t => set.Contains(t))",
        "o.Tags.Any(t => array.Contains(t))", "o.Tags.Any(t => t.StartsWith(\"gi\"))", "o.Info.Labels.Contains(paid)", "o.Info.Labels.Contains(Of(\"gift\"))",
        "o.Info.Labels.Any(t => t.Length == 4)", "o.Tags.Intersect(array).Any()", "o.Tags.Contains(paid)", "o.Tags.Count == 2",
        "array.All(w => o.Tags.Contains(w))", "array.Intersect(o.Tags).Count() == 1", "o.Tags.Except(array).Any()", "o.Tags.Contains(Of(\"gift\"))",
        "array.Any(w => o.Info.Labels.Contains(w))", "o.Info.Labels.Any(t => array.Contains(t))", "o.Info.Labels.Any(t => t == Of(\"gift\"))",
        "list.Any(w => o.Flags.Contains(w))", "list.All(w => o.Flags.Contains(w))", "o.Flags.Contains(Of(\"gift\"))",
    ];

    private static readonly string[] Values = ["#", "#.Name", "#.ToString()", "#.Length", "#.StartsWith(\"pa\")", "# + \"!\""];

    private static readonly string[] Shapes =
    [
        "Select(o => new { o.Id, Value = # })",
        "GroupBy(o => #).Select(g => new { g.Key, Count = g.Count() })",
        "Select(o => #).Distinct().Select(value => new { value })",
    ];

    private static readonly string[] Queries = [.. Generate()];

    private static readonly Lazy<(Twin Strings, Twin Symbols)> Twins = new(() => Twin.Of($$"""
        public class Order
        {
            public int Id { get; set; }
            public N Status { get; set; }
            public N Short { get; set; }
            public List<N> Tags { get; set; }
            public N[] Flags { get; set; }
            public Info Info { get; set; }
            public City City { get; set; }
        }
        public class Info { public N Kind { get; set; } public List<N> Labels { get; set; } }
        public class City { public N Key { get; set; } }
        public class Shop(DbContextOptions options) : DbContext(options)
        {
            public DbSet<Order> Orders => Set<Order>();

            protected override void OnModelCreating(ModelBuilder model)
            {
                model.Entity<City>().HasKey(city => city.Key);
                model.Entity<Order>().Property(o => o.Status).HasMaxLength(20).IsRequired();
                model.Entity<Order>().Property(o => o.Short).HasMaxLength(2);
                model.Entity<Order>().ComplexProperty(o => o.Info, info => info.ToJson().IsRequired());
            }

            public void Seed()
            {
                N[] names = [Of("paid"), Of("gift"), Of("shipped"), Of("Paid"), Of("")];
                City[] cities = [new() { Key = Of("paid") }, new() { Key = Of("Oslo") }];
                AddRange(Enumerable.Range(1, 12).Select(i => new Order
                {
                    Id = i, Status = names[i % 5], Short = i % 3 == 0 ? Of("ok") : null, City = cities[i % 2], Flags = [names[i % 4]],
                    Tags = i % 2 == 0 ? [names[i % 3]] : [names[i % 4], names[1]], Info = new() { Kind = names[i % 4], Labels = [names[i % 3]] },
                }));
                SaveChanges();
            }

            public Func<IQueryable>[] Queries()
            {
                N paid = Of("paid");
                string text = "id";
                N[] array = [paid, Of("gift")];
                List<N> list = [paid];
                Set set = [paid, Of("ok")];
                Map map = new() { [paid] = 1 };
                return [{{string.Join(",\n", Queries.Select(query => $"() => Orders.{query}"))}}];
            }
        }
        """));

    public static TheoryData<string> Providers => EntityFrameworkTests.Providers;

    [Theory]
    [MemberData(nameof(Providers))]
    public void A_query_that_works_with_strings_gives_the_same_rows(string provider)
    {
        using var memory = new SqliteConnection("Data Source=:memory:");
        memory.Open();
        var builder = new DbContextOptionsBuilder();
        DbContextOptions options = (provider == "SQLite" ? builder.UseSqlite(memory) : builder.UseNpgsql(server.NewDatabase())).UseSymbols().Options;
        using DbContext strings = Twins.Value.Strings.Open(options), symbols = Twins.Value.Symbols.Open(options);
        strings.Database.EnsureCreated();
        ((dynamic)strings).Seed();
        AssertAgree(strings, symbols, query => string.Join(' ', query.Cast<object>().AsEnumerable().Select(row => JsonSerializer.Serialize(row)).Order()));
    }

    [Fact]
    public void For_SQL_Server_it_is_the_same_SQL()
    {
        DbContextOptions options = new DbContextOptionsBuilder().UseSqlServer().UseSymbols().Options;
        using DbContext strings = Twins.Value.Strings.Open(options), symbols = Twins.Value.Symbols.Open(options);

        // Brackets and names make no difference. Projections and items of lists may be written in other ways, but cast nothing.
        bool IsPlain(string query) => query.StartsWith("Where", StringComparison.Ordinal) && !query.Contains("Tags[0]");
        AssertAgree(strings, symbols, query => Regex.Replace(query.ToQueryString(), @"[()]| AS \[\w+\]|@\w+", ""), IsPlain);
        AssertAgree(strings, symbols, query => $"{Regex.Count(query.ToQueryString(), @"AS n?varchar")}");
    }

    private static IEnumerable<string> Generate()
    {
        var random = new Random(1);
        IEnumerable<string> tests = Tests.SelectMany(test => Names.Where((_, i) => i % 3 == 2 || random.Next(3) == 0).Select(name => test.Replace("#", name)));
        return
        [
            .. tests.Concat(OtherTests).Select(test => $"Where(o => {test}).Select(o => new {{ o.Id }})"),
            .. from value in Values from name in Names select random.GetItems(Shapes, 1)[0].Replace("#", value.Replace("#", name)),
            "GroupBy(o => o.Short ?? o.Status).Select(g => new { Text = g.Key.Name, Count = g.Count() })",
            "Select(o => o.Short).Union(Orders.Select(o => o.Status)).Select(each => new { Text = each.Name })",
        ];
    }

    private static void AssertAgree(DbContext strings, DbContext symbols, Func<IQueryable, string> run, Func<string, bool> isCompared = null)
    {
        string[] expected = Outcomes(strings), actual = Outcomes(symbols);
        int[] working = [.. Enumerable.Range(0, Queries.Length).Where(i => !expected[i].StartsWith('!'))];
        Assert.InRange(working.Length, Queries.Length * 0.9, Queries.Length);
        string[] differences = [.. working.Where(i => expected[i] != actual[i] && isCompared?.Invoke(Queries[i]) != false).Select(i => $"{Queries[i]}\n  {expected[i]}\n  {actual[i]}")];
        Assert.True(differences is [], string.Join('\n', differences));

        string[] Outcomes(DbContext shop) => Array.ConvertAll((Func<IQueryable>[])((dynamic)shop).Queries(), query =>
        {
            string outcome = null;
            return Record.Exception(() => outcome = run(query())) is { } error ? $"! {error.Message}" : outcome.ReplaceLineEndings(" ");
        });
    }
}
