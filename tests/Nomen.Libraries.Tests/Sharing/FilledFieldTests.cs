using System.Runtime.Loader;
using Nomen.Tests;

namespace Nomen.Libraries.Tests.Sharing;

/// <summary>The build warns just where Entity Framework Core would pass a setter.</summary>
public class FilledFieldTests
{
    private const string Usings = $"using Microsoft.EntityFrameworkCore; {Build.Usings}";

    private const string Initialized = """public partial class Order { public int Id { get; set; } [SharedString] public partial string City { get; set; } = ""; }""";

    private const string Shop = "public class Shop(DbContextOptions options) : DbContext(options) { public DbSet<Order> Orders => Set<Order>(); }";

    [Theory]
    [InlineData("", """public partial string City { get; set; } = "";""", false)]
    [InlineData("[Serializable]", "public partial string? City { get; set; }", false)]
    [InlineData("", "public partial string? City { get; set; }", true)]
    [InlineData("", """public partial string City { get; set; } private string _sharedCity = "";""", true)]
    [InlineData("[Serializable]", """public partial string City { get; set; } private string _sharedCity = "";""", true)]
    public void An_entity_shares_or_gets_the_warning(string attribute, string property, bool shares)
    {
        var build = new Build($$"""
            {{attribute}} public partial class Order { public int Id { get; set; } [SharedString] {{property}} }
            {{Shop}}
            public class App
            {
                public static object Run()
                {
                    using var shop = new Shop(new DbContextOptionsBuilder().UseSqlite("Data Source=:memory:").Options);
                    shop.Database.OpenConnection();
                    shop.Database.EnsureCreated();
                    shop.AddRange(new Order { City = "Oslo" }, new Order { City = "Oslo" });
                    shop.SaveChanges();
                    var orders = shop.Orders.AsNoTracking().ToList();
                    return ReferenceEquals(orders[0].City, orders[1].City);
                }
            }
            """, usings: Usings);
        Assert.Equal(shares ? [] : ["NOM110"], build.Ids);
        Assert.Equal(shares, build.Load(new AssemblyLoadContext(null)).GetType("App").GetMethod("Run").Invoke(null, null));
    }

    [Theory]
    [InlineData("", 0)]
    [InlineData("class Shop : DbContext { public DbSet<Buyer> Buyers => Set<Buyer>(); } class Buyer { public List<Order> Orders { get; } = []; }", 1)]
    [InlineData("class Shop : DbContext { protected override void OnModelCreating(ModelBuilder model) => model.Entity<Order>(); }", 1)]
    [InlineData("class Shop : DbContext { public DbSet<Order> Orders => Set<Order>(); protected override void OnModelCreating(ModelBuilder model) => model.Entity<Order>(); }", 1)]
    [InlineData("class Map : IEntityTypeConfiguration<Order> { public void Configure(Microsoft.EntityFrameworkCore.Metadata.Builders.EntityTypeBuilder<Order> order) { } }", 1)]
    public void It_comes_once_for_each_way_into_a_model_also_from_another_assembly(string context, int warnings)
    {
        Assert.Equal(Enumerable.Repeat("NOM110", warnings), new Build(Initialized + context, usings: Usings).Ids);
        Assert.Equal(Enumerable.Repeat("NOM110", warnings), new Build(context, usings: Usings, reference: new(Initialized, "Models")).Ids);
    }
}
