using Microsoft.EntityFrameworkCore.Infrastructure;
using Nomen.EntityFrameworkCore;

namespace Microsoft.EntityFrameworkCore;

/// <summary>Teaches Entity Framework Core about symbols.</summary>
/// <remarks>Thread safety: as for the builder.</remarks>
public static class SymbolDbContextOptionsExtensions
{
    /// <summary>Stores symbols, and lists of them, as a relational provider stores strings, and translates queries on them.</summary>
    /// <returns>The same builder.</returns>
    public static DbContextOptionsBuilder UseSymbols(this DbContextOptionsBuilder builder)
    {
        ArgumentNullException.ThrowIfNull(builder);
        ((IDbContextOptionsBuilderInfrastructure)builder).AddOrUpdateExtension(new SymbolOptionsExtension());
        return builder;
    }

    /// <inheritdoc cref="UseSymbols(DbContextOptionsBuilder)"/>
    public static DbContextOptionsBuilder<TContext> UseSymbols<TContext>(this DbContextOptionsBuilder<TContext> builder)
        where TContext : DbContext
    {
        UseSymbols((DbContextOptionsBuilder)builder);
        return builder;
    }
}
