using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;
using Microsoft.EntityFrameworkCore.Query;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.Extensions.DependencyInjection;

namespace Nomen.EntityFrameworkCore;

/// <summary>Adds this package's plug-ins to a context's services.</summary>
internal sealed class SymbolOptionsExtension : IDbContextOptionsExtension
{
    public DbContextOptionsExtensionInfo Info => new ExtensionInfo(this);

    public void ApplyServices(IServiceCollection services) => new EntityFrameworkRelationalServicesBuilder(services)
        .TryAdd<IRelationalTypeMappingSourcePlugin, SymbolTypeMappings>()
        .TryAdd<IMemberTranslatorPlugin, NameTranslator>()
        .TryAdd<IMethodCallTranslatorPlugin, NameTranslator>()
        .TryAdd<IConventionSetPlugin, StringConventions>()
        .TryAdd<IInterceptor, QueryRewriter>();

    public void Validate(IDbContextOptions options)
    {
        if (!options.Extensions.OfType<RelationalOptionsExtension>().Any())
            throw new InvalidOperationException("UseSymbols() needs a relational provider. With others, give Symbol a value converter.");
    }

    // The extension has no settings, so all contexts that use it can share their services.
    private sealed class ExtensionInfo(IDbContextOptionsExtension extension) : DbContextOptionsExtensionInfo(extension)
    {
        public override bool IsDatabaseProvider => false;

        public override string LogFragment => "using symbols ";

        public override int GetServiceProviderHashCode() => 0;

        public override bool ShouldUseSameServiceProvider(DbContextOptionsExtensionInfo other) => other is ExtensionInfo;

        public override void PopulateDebugInfo(IDictionary<string, string> debugInfo) => debugInfo["Nomen:UseSymbols"] = "1";
    }
}
