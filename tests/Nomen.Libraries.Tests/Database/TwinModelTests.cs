using Microsoft.EntityFrameworkCore;

namespace Nomen.Libraries.Tests.Database;

/// <summary>Generated models must have with symbols the schema that they have with strings.</summary>
public class TwinModelTests
{
    private const int Models = 14;

    private static readonly string[] Conventions =
    [
        "", ".HaveMaxLength(40)", ".AreUnicode(false)", ".HaveMaxLength(12).AreFixedLength()", ".HaveColumnType(\"varchar(77)\")", ".UseCollation(\"C\")", "",
    ];

    private static readonly string[] Settings =
    [
        "", ".HasMaxLength(9)", ".IsUnicode(false)", ".IsRequired()", ".HasDefaultValue(Of(\"new\"))", ".HasColumnType(\"char(5)\")", ".IsConcurrencyToken()",
    ];

    private static readonly Lazy<(Twin Strings, Twin Symbols)> Twins = new(() =>
    {
        var random = new Random(1);
        string Setting() => random.GetItems(Settings, 1)[0];
        IEnumerable<string> contexts = Enumerable.Range(0, Models).Select(i => $$"""
            public class Shop{{(i == 0 ? "" : i)}}(DbContextOptions options) : DbContext(options)
            {
                protected override void ConfigureConventions(ModelConfigurationBuilder all) => all.Properties<string>(){{Conventions[i % Conventions.Length]}};

                protected override void OnModelCreating(ModelBuilder model)
                {
                    model.Entity<City>().HasKey(city => city.Key);
                    var orders = model.Entity<Order>();
                    orders.HasDiscriminator(o => o.Kind).HasValue<Order>(Of("order")).HasValue<Gift>(Of("{{new string('g', random.Next(1, 30))}}"));
                    orders.Property(o => o.Status){{Setting()}};
                    orders.ComplexProperty(o => o.Address).IsRequired().Property(address => address.Land){{Setting()}};
                    {{(i % 2 == 0 ? "orders.HasIndex(o => o.Status);" : "")}}
                }
            }
            """);
        return Twin.Of($$"""
            public class Order
            {
                public int Id { get; set; }
                public N Kind { get; set; }
                public N Status { get; set; }
                [System.ComponentModel.DataAnnotations.MaxLength(7)] public N Marked { get; set; }
                public string Note { get; set; }
                public List<N> Tags { get; set; }
                public Address Address { get; set; }
                public N CityKey { get; set; }
                public City City { get; set; }
            }
            public class Gift : Order { public N Paper { get; set; } }
            public class Address { public N Land { get; set; } }
            public class City { public N Key { get; set; } }
            {{string.Concat(contexts)}}
            """);
    });

    [Theory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    [InlineData("SQL Server")]
    public void The_schema_is_the_same(string provider) => Assert.All(Enumerable.Range(0, Models), i =>
    {
        string name = i == 0 ? "Shop" : $"Shop{i}";
        using DbContext strings = Twins.Value.Strings.Open(Options(provider), name), symbols = Twins.Value.Symbols.Open(Options(provider), name);
        Assert.Equal(strings.Database.GenerateCreateScript().Split('\n'), symbols.Database.GenerateCreateScript().Split('\n'));
    });

    [Theory]
    [InlineData("SQLite", false)]
    [InlineData("PostgreSQL", false)]
    [InlineData("SQL Server", true)]
    public void A_foreign_key_in_another_case_finds_its_row_just_where_a_string_does(string provider, bool finds)
    {
        Assert.Equal([finds, finds], new[] { IsFound(Twins.Value.Strings, name => name), IsFound(Twins.Value.Symbols, Symbol.Of) });

        bool IsFound(Twin twin, Func<string, dynamic> nameOf)
        {
            using DbContext shop = twin.Open(Options(provider));
            dynamic city = Activator.CreateInstance(shop.Model.FindEntityType("City").ClrType);
            dynamic order = Activator.CreateInstance(shop.Model.FindEntityType("Order").ClrType);
            (city.Key, order.CityKey, order.Id) = (nameOf("Oslo"), nameOf("OSLO"), 1);
            shop.AttachRange((object)city, (object)order);
            return order.City is not null;
        }
    }

    private static DbContextOptions Options(string provider)
    {
        var builder = new DbContextOptionsBuilder().UseSymbols();
        return (provider switch { "SQLite" => builder.UseSqlite(), "PostgreSQL" => builder.UseNpgsql(), _ => builder.UseSqlServer() }).Options;
    }
}
