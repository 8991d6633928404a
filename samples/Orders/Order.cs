using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;
using Nomen;

namespace Orders;

[Symbols("pending", "paid", "shipped")]
public static partial class Statuses;

[Symbols("gift", "express", "fragile")]
public static partial class Flags;

public sealed class Order
{
    public int Id { get; set; }

    [Required]
    [AllowedSymbols(typeof(Statuses))]
    public Symbol Status { get; set; } = Statuses.Pending;

    /// <summary>An open set: any name will do, and each is in memory once.</summary>
    public Symbol? City { get; set; }

    [Required]
    [AllowedSymbols(typeof(Flags))]
    public List<Symbol> Flags { get; set; } = [];
}

public sealed class Shop(DbContextOptions<Shop> options) : DbContext(options)
{
    public DbSet<Order> Orders => Set<Order>();
}
