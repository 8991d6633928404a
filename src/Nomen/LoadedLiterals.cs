using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Metadata;
using System.Runtime.CompilerServices;
using Nomen;
using Nomen.Table;

[assembly: MetadataUpdateHandler(typeof(LoadedLiterals))]

namespace Nomen;

/// <summary>Makes the literals of every loaded assembly exist, as Ruby does for every loaded file.</summary>
/// <remarks>
/// The generator lists an assembly's literals in an attribute. It is read just before anyone could notice that one is
/// missing, so a program that uses no symbol pays nothing; a module initializer would cost it start-up time. Only metadata
/// is read: no code of that assembly runs.
/// </remarks>
internal static class LoadedLiterals
{
    private const string ListType = "Nomen.Generated.Literals";

    // Weak, so that an assembly can be unloaded.
    private static readonly ConditionalWeakTable<Assembly, object?> Done = [];

    private static int _changes = 1, _changesRead;

    [ThreadStatic]
    private static bool _isReading;

    static LoadedLiterals()
    {
        AppDomain.CurrentDomain.AssemblyLoad += OnAssemblyLoad;
        Unloading.Register(() => AppDomain.CurrentDomain.AssemblyLoad -= OnAssemblyLoad);
    }

    /// <summary>Interns the literals of the assemblies that were loaded since the last call.</summary>
    public static void Intern()
    {
        if (Volatile.Read(ref _changesRead) != Volatile.Read(ref _changes))
            ReadNewAssemblies();
    }

    /// <summary>Hot reload calls this by its name, after an edit that may have added literals.</summary>
    internal static void ClearCache(Type[]? _)
    {
        Done.Clear();
        Interlocked.Increment(ref _changes);
    }

    private static void OnAssemblyLoad(object? sender, AssemblyLoadEventArgs loading) => Interlocked.Increment(ref _changes);

    // Threads that arrive together each do all of the work. A lock could deadlock with a load context's own code.
    private static void ReadNewAssemblies()
    {
        // Listeners that hear of the meter may ask for a literal, so they are called first.
        SymbolTable.Metrics.EnsureOffered();

        // Reading can call a load context, which may use symbols.
        if (_isReading)
            return;

        _isReading = true;
        try
        {
            int changes = Volatile.Read(ref _changes);
            foreach (Assembly assembly in AppDomain.CurrentDomain.GetAssemblies())
            {
                if (!assembly.IsDynamic && !Done.TryGetValue(assembly, out _))
                    Read(assembly);
            }

            Volatile.Write(ref _changesRead, changes);
        }
        finally
        {
            _isReading = false;
        }
    }

    private static void Read(Assembly assembly)
    {
        foreach (CustomAttributeTypedArgument name in ListOf(assembly))
            SymbolTable.Shared.InternOfAnyLength((string)name.Value!).MakeImmortal();

        Done.TryAdd(assembly, null);
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The code of each literal keeps its list.")]
    private static IList<CustomAttributeTypedArgument> ListOf(Assembly assembly)
    {
        try
        {
            return assembly.GetType(ListType)?.GetCustomAttributesData() is [{ ConstructorArguments: [var names] }]
                ? names.Value as IList<CustomAttributeTypedArgument> ?? []
                : [];
        }
        catch (Exception error) when (error is IOException or BadImageFormatException or TypeLoadException or InvalidOperationException)
        {
            // Its load context is unloading, or cannot find the framework. The caller only wanted a symbol.
            return [];
        }
    }
}
