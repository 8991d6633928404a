using CsCheck;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Design;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Design;
using Microsoft.Extensions.DependencyInjection;
using Nomen.Tests;

namespace Nomen.Libraries.Tests.Database;

#pragma warning disable CA1310 // In a query, the database compares.

public sealed class EntityFrameworkTests(PostgreSql server) : IClassFixture<PostgreSql>, IDisposable
{
    private static readonly Symbol Oslo = Symbol.Of("Oslo"), Gift = Symbol.Of("gift");

    private readonly SqliteConnection _memory = new("Data Source=:memory:");

    public static TheoryData<string> Providers =>
        Tools.SkipUnless(PostgreSql.Programs is not null, "PostgreSQL") is null ? ["SQLite", "PostgreSQL"] : ["SQLite"];

    [Theory]
    [MemberData(nameof(Providers))]
    public void Any_name_comes_back_as_the_same_symbol(string provider)
    {
        using var shop = Create<Symbol>(Options(provider));
        List<Symbol> names = [];
        Nomen.Tests.Generators.Name.Where(name => !name.Contains('\0')).Check(name => names.Add(Symbol.Of(name)), cases: 200);
        shop.AddRange(names.Distinct().Select(name => new City<Symbol> { Name = name }));
        shop.AddRange(names.Select((name, i) => new Order<Symbol> { Id = i + 1, Status = name, CityName = name, Tags = [name, Gift], Flags = [name] }));
        shop.SaveChanges();
        shop.ChangeTracker.Clear();

        var orders = shop.Orders.Include(order => order.City).OrderBy(order => order.Id).ToList();
        Assert.All(orders.Zip(names), each => Assert.Equal(
            [each.Second, each.Second, each.Second, Gift, each.Second], [each.First.Status, each.First.City.Name, .. each.First.Tags, .. each.First.Flags]));
        Assert.Same(names[0], shop.Find<City<Symbol>>(names[0]).Name);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public void Queries_run_in_the_database_and_agree_with_LINQ_in_memory(string provider)
    {
        using var shop = Create<Symbol>(Options(provider));
        Order<Symbol>[] orders = Seed(shop);
        Symbol paid = Statuses.Paid;
        List<Symbol> open = [Statuses.Pending, paid];
        SymbolSet closed = [Statuses.Shipped];
        Func<IQueryable<Order<Symbol>>, IQueryable<object>>[] queries =
        [
            all => Ids(all.Where(order => order.Status == paid)),
            all => Ids(all.Where(order => order.Status != Statuses.Paid && order.Status.Equals(Symbol.Of("shipped")))),
            all => Ids(all.Where(order => order.CityName == null)),
            all => Ids(all.Where(order => order.CityName != Oslo)),
            all => Ids(all.Where(order => open.Contains(order.Status))),
            all => Ids(all.Where(order => new[] { Statuses.Paid, Gift }.Contains(order.Status))),
            all => Ids(all.Where(order => closed.Contains(order.Status))),
            all => Ids(all.Where(order => Statuses.All.Contains(order.Status) && Statuses.Contains(order.Status))),
            all => Ids(all.Where(order => order.Tags.Contains(Gift))),
            all => Ids(all.Where(order => order.Flags.Any(flag => flag.Name.StartsWith("gi")))),
            all => Ids(all.Where(order => order.Status.Name.StartsWith("pa") || order.Status.ToString() == "shipped")),
            all => Ids(all.Where(order => (order.CityName ?? paid).Name.Length == 4 && order.Status > paid)),
            all => all.OrderByDescending(order => order.Status).ThenBy(order => order.Id).Select(order => order.Status),
            all => all.OrderBy(order => order.Id).Select(order => new { order.Computed.Length, Starts = order.Computed.StartsWith("😀") }),
            all => all.Select(order => order.Status).Distinct().OrderBy(status => status.Name).Select(status => new { status, status.Name }),
            all => all.GroupBy(order => order.Status).OrderBy(same => same.Key).Select(same => new { same.Key, same.Key.Name, Count = same.Count() }),
        ];
        foreach (var query in queries)
            Assert.Equal(query(orders.AsQueryable()).ToList(), query(shop.Orders).ToList());

        Assert.DoesNotContain("CAST", shop.Orders.Where(order => order.Status.Name.StartsWith("pa")).ToQueryString());

        static IQueryable<object> Ids(IQueryable<Order<Symbol>> some) => some.OrderBy(order => order.Id).Select(order => new { order.Id });
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public void Changes_are_saved_also_inside_a_list(string provider)
    {
        using var shop = Create<Symbol>(Options(provider));
        Seed(shop);
        shop.Orders.Single(order => order.Id == 1).Tags.Add(Oslo);
        Assert.Equal(1, shop.SaveChanges());
        shop.Orders.ExecuteUpdate(order => order.SetProperty(each => each.Status, Gift));
        Assert.Equal(1, shop.Orders.Count(order => order.Tags.Contains(Oslo) && order.Status == Gift));
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public void A_database_of_strings_needs_no_migration(string provider)
    {
        DbContextOptions options = Options(provider);
        using var before = Create<string>(options);
        before.Add(new Order<string> { Id = 1, Status = "paid", Tags = ["gift"], Flags = [] });
        before.Add(new Order<string> { Id = 2, Status = "paid", Tags = [], Flags = [new string('x', 70_000)] });
        before.SaveChanges();

        using var after = new Shop<Symbol>(options);
        Assert.Empty(after.GetService<IMigrationsModelDiffer>().GetDifferences(Schema(before), Schema(after)));
        Assert.Equal([Gift], after.Orders.Single(order => order.Id == 1).Tags);
        Assert.Contains("MaxNameLength", Assert.Throws<FormatException>(() => after.Orders.ToList()).Message);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public void A_scaffolded_migration_has_plain_strings(string provider)
    {
        using var shop = new Shop<Symbol>(Options(provider));
        var services = new ServiceCollection().AddDbContextDesignTimeServices(shop);
#pragma warning disable EF1001 // The tools find these by an attribute.
        IDesignTimeServices own = provider == "SQLite"
            ? new Microsoft.EntityFrameworkCore.Sqlite.Design.Internal.SqliteDesignTimeServices()
            : new Npgsql.EntityFrameworkCore.PostgreSQL.Design.Internal.NpgsqlDesignTimeServices();
#pragma warning restore EF1001
        own.ConfigureDesignTimeServices(services);
        using ServiceProvider tools = services.AddEntityFrameworkDesignTimeServices().BuildServiceProvider();
        ScaffoldedMigration migration = tools.GetRequiredService<IMigrationsScaffolder>().ScaffoldMigration("First", "App");
        Assert.Contains("Status = table.Column<string>(", migration.MigrationCode);
        Assert.Contains("Property<string>(\"Status\")", migration.SnapshotCode);
        Assert.DoesNotMatch(@"(Column|Property|PrimitiveCollection)<[^(]*Symbol", migration.MigrationCode + migration.SnapshotCode);
    }

    [Theory]
    [MemberData(nameof(Providers))]
    public void A_set_is_a_column_and_a_map_is_refused(string provider)
    {
        using var sets = new Single<SymbolSet>(Options(provider));
        sets.Database.EnsureCreated();
        sets.AddRange(new Cell<SymbolSet> { Value = [Oslo, Gift] }, new Cell<SymbolSet> { Value = [] }, new Cell<SymbolSet>());
        sets.SaveChanges();
        sets.ChangeTracker.Clear();
        Assert.Equal(["[:Oslo, :gift]", "[]", null], sets.Cells.OrderBy(cell => cell.Id).AsEnumerable().Select(cell => cell.Value?.ToString()));
        sets.Cells.Single(cell => cell.Id == 1).Value = [Gift];
        Assert.Equal(1, sets.SaveChanges());

        using var maps = new Single<SymbolMap<int>>(Options(provider));
        Assert.Throws<InvalidOperationException>(() => maps.Model);
    }

    [Fact]
    public void Without_the_package_the_model_is_refused()
    {
        using var shop = new Single<Symbol>(new DbContextOptionsBuilder().UseSqlite(_memory).Options);
        using var twin = new Shop<Symbol>(new DbContextOptionsBuilder().UseSqlite(_memory).Options);
        Assert.All<DbContext>([shop, twin], context =>
            Assert.Matches("UseSymbols.*Nomen_EntityFrameworkCore", Assert.Throws<InvalidOperationException>(() => context.Model).Message));
    }

    public void Dispose() => _memory.Dispose();

    private static IRelationalModel Schema(DbContext context) => context.GetService<IDesignTimeModel>().Model.GetRelationalModel();

    private static Shop<TName> Create<TName>(DbContextOptions options)
    {
        var shop = new Shop<TName>(options);
        shop.Database.EnsureCreated();
        return shop;
    }

    private static Order<Symbol>[] Seed(Shop<Symbol> shop)
    {
        Order<Symbol>[] orders = [.. Enumerable.Range(1, 30).Select(id => new Order<Symbol>
        {
            Id = id,
            Status = Statuses.All[id % 3],
            CityName = id % 2 == 0 ? Oslo : null,
            Tags = id % 5 == 0 ? [Gift] : [],
            Flags = id % 7 == 0 ? [Oslo, Gift] : [],
        })];
        shop.Add(new City<Symbol> { Name = Oslo });
        shop.AddRange(orders);
        shop.SaveChanges();
        shop.ChangeTracker.Clear();
        return orders;
    }

    private DbContextOptions Options(string provider)
    {
        _memory.Open();
        var builder = new DbContextOptionsBuilder();
        return (provider == "SQLite" ? builder.UseSqlite(_memory) : builder.UseNpgsql(server.NewDatabase())).UseSymbols().Options;
    }

    private sealed class Order<TName>
    {
        public int Id { get; set; }

        public TName Status { get; set; }

        public TName CityName { get; set; }

        public City<TName> City { get; set; }

        public List<TName> Tags { get; set; }

        public TName[] Flags { get; set; }

        // A string would count and compare this differently.
        public Symbol Computed => Symbol.Of($"\u00AD😀{Id}");
    }

    private sealed class City<TName>
    {
        public TName Name { get; set; }
    }

    private sealed class Shop<TName>(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Order<TName>> Orders => Set<Order<TName>>();

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            modelBuilder.Entity<City<TName>>().ToTable("Cities").HasKey(city => city.Name);
            var orders = modelBuilder.Entity<Order<TName>>();
            orders.Property(order => order.Status).HasMaxLength(100).IsRequired();
            orders.HasIndex(order => order.Status);
        }
    }

    private sealed class Cell<T>
    {
        public int Id { get; set; }

        public T Value { get; set; }
    }

    private sealed class Single<T>(DbContextOptions options) : DbContext(options)
    {
        public DbSet<Cell<T>> Cells => Set<Cell<T>>();
    }
}
