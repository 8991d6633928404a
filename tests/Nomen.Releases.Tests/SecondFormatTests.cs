using System.Text;
using MessagePack;
using MessagePack.Resolvers;
using Microsoft.EntityFrameworkCore;
using Nomen.Ruby;
using Nomen.Yaml;
using static Nomen.Releases.Tests.Samples;

namespace Nomen.Releases.Tests;

/// <summary>Opens the files in stored/v2, which 1.1.0 wrote.</summary>
public class SecondFormatTests
{
    [Fact]
    public void Marshal_opens_whole()
    {
        byte[] stored = Stored("tree.marshal", () => RubyMarshal.Dump(Tree));
        var tree = (RubyHash)RubyMarshal.Load(stored);
        Assert.Equal(RubyLiteral.Inspect(Tree), RubyLiteral.Inspect(tree));
        Assert.Same(tree[Symbol.Of("names")], tree["again"]);
    }

    [Fact]
    public void YAML_with_objects_opens_whole()
    {
        byte[] stored = Stored("tree.yml", () => Encoding.UTF8.GetBytes(RubyYaml.Dump(Tree)));
        object tree = RubyYaml.Load(Encoding.UTF8.GetString(stored), new() { AllowObjects = true });
        Assert.Equal(RubyLiteral.Inspect(Tree), RubyLiteral.Inspect(tree));
    }

    [Fact]
    public void MessagePack_opens_whole()
    {
        MessagePackSerializerOptions options = ContractlessStandardResolver.Options.WithSymbols();
        byte[] stored = Stored("order.msgpack", () => MessagePackSerializer.Serialize(Samples.Order, options));
        Assert.Equal(TextOf(Samples.Order), TextOf(MessagePackSerializer.Deserialize<Order>(stored, options)));
    }

    [Fact]
    public void A_database_opens_whole_and_needs_no_migration()
    {
        string copy = Path.GetTempFileName();
        using var shop = new Shop(copy);
        File.WriteAllBytes(copy, Stored("shop.db", () =>
        {
            shop.Database.EnsureCreated();
            shop.Add(Samples.Order);
            shop.SaveChanges();
            shop.Database.ExecuteSqlRaw("PRAGMA journal_mode = DELETE");
            return File.ReadAllBytes(copy);
        }));

        Order expected = Samples.Order;
        (expected.Map, expected.Counts) = (null, null);
        Order found = shop.Orders.AsNoTracking().Single(order => order.Status == expected.Status && order.List.Contains(Symbols[0]));
        Assert.Equal(TextOf(expected), TextOf(found));

        string table = shop.Database.SqlQueryRaw<string>("SELECT sql AS Value FROM sqlite_master WHERE name = 'Orders'").Single();
        Assert.Equal($"{table};", shop.Database.GenerateCreateScript().ReplaceLineEndings("\n").Trim());
        shop.Database.EnsureDeleted();
    }

    private static byte[] Stored(string file, Func<byte[]> write) => StoredFiles.Read("v2", file, write);

    private sealed class Shop(string path) : DbContext
    {
        public DbSet<Order> Orders => Set<Order>();

        protected override void OnConfiguring(DbContextOptionsBuilder optionsBuilder) =>
            optionsBuilder.UseSqlite($"Data Source={path};Pooling=False").UseSymbols();

        protected override void OnModelCreating(ModelBuilder modelBuilder) =>
            modelBuilder.Entity<Order>().Ignore(order => order.Map).Ignore(order => order.Counts);
    }
}
