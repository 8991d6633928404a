using System.Reflection;
using System.Runtime.Loader;
using Microsoft.EntityFrameworkCore;
using Nomen.Tests;

namespace Nomen.Libraries.Tests.Database;

/// <summary>One application, compiled once with symbols and once with strings.</summary>
/// <remarks>In its source, <c>N</c> is the type of a name, <c>Of("a")</c> a constant, and <c>.Name</c> a name's text.</remarks>
internal sealed class Twin
{
    private readonly Type _shop;

    private Twin(string aliases, string source)
    {
        var build = new Build($"using Microsoft.EntityFrameworkCore; {aliases}\n#nullable disable\n{source}");
        Assembly assembly = build.Load(new AssemblyLoadContext(null));
        _shop = assembly.GetType("Shop");
    }

    public static (Twin Strings, Twin Symbols) Of(string source) => (
        new(
            "using N = string; using Set = System.Collections.Generic.HashSet<string>; using Map = System.Collections.Generic.Dictionary<string, int>;",
            source.Replace("Of(", "(").Replace(".Name", "")),
        new("using N = Nomen.Symbol; using Set = Nomen.SymbolSet; using Map = Nomen.SymbolMap<int>;", source.Replace("Of(", "Symbol.Of(")));

    /// <summary>Makes the context, which the source calls <c>Shop</c>, or another of its classes.</summary>
    public DbContext Open(DbContextOptions options, string name = "Shop") => (DbContext)Activator.CreateInstance(_shop.Assembly.GetType(name), options);
}
