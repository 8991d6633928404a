using System.IO.Enumeration;
using Microsoft.Diagnostics.Runtime;

namespace Nomen.Cli.Heap.Objects;

/// <summary>Names with wildcards, by which the user overrules the guess.</summary>
internal sealed record AssemblyChoice(string[] Mine, string[] NotMine)
{
    public static bool Matches(string pattern, string name) =>
        FileSystemName.MatchesSimpleExpression(pattern, name) || FileSystemName.MatchesSimpleExpression(pattern, $"{name}.dll");

    public bool? Of(string name) => NotMine.Any(each => Matches(each, name)) ? false : Mine.Any(each => Matches(each, name)) ? true : null;
}

/// <summary>Tells the assemblies that the user can edit from libraries.</summary>
/// <remarks>
/// A dump does not say which were projects and which packages. But the projects of one program have the same first name
/// as its main assembly, or else the same company, or none, and the same key.
/// </remarks>
internal sealed class UserAssemblies
{
    private static readonly string[] Framework =
    [
        "System", "System.*", "mscorlib", "netstandard", "FSharp.Core", "Microsoft.CSharp", "Microsoft.VisualBasic*", "Microsoft.Win32.*",
        "Microsoft.AspNetCore", "Microsoft.AspNetCore.*", "Microsoft.Extensions.*", "Microsoft.EntityFrameworkCore*", "Microsoft.Net.*",
        "Microsoft.JSInterop", "Nomen",
    ];

    private readonly Dictionary<ClrModule, AssemblyFacts> _users = [];

    public UserAssemblies(ClrRuntime runtime, AssemblyChoice choice)
    {
        IDataReader dump = runtime.DataTarget.DataReader;
        ClrModule[] modules = [.. runtime.EnumerateModules().Where(module => !module.IsDynamic)];
        (ClrModule Module, AssemblyFacts Facts)[] candidates =
        [
            .. from module in modules
               let name = NameOf(module)
               where choice.Of(name) == true || !IsFramework(name)
               let facts = AssemblyFacts.Read(module, dump) ?? new(name, Company: null, Key: "", SettableFields: [])
               where choice.Of(facts.Name) == true || !IsFramework(facts.Name)
               select (module, facts),
        ];

        // Modules are listed as they were loaded, and only a startup hook comes before the program.
        AssemblyFacts? main = candidates.OrderByDescending(each => IsProgram(each.Module, dump)).FirstOrDefault().Facts;
        foreach (var (module, facts) in candidates.Where(each => choice.Of(each.Facts.Name) ?? BelongsWith(each.Facts, main!)))
            _users[module] = facts;

        string[] names = [.. modules.Select(NameOf), .. candidates.Select(each => each.Facts.Name)];
        Unmatched = [.. choice.Mine.Concat(choice.NotMine).Where(pattern => !names.Any(name => AssemblyChoice.Matches(pattern, name)))];
    }

    public string[] Names => [.. _users.Values.Select(facts => facts.Name).Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The patterns that name no assembly of the process.</summary>
    public string[] Unmatched { get; }

    public bool Has(ClrType type) => _users.ContainsKey(type.Module);

    /// <summary>Whether the user declared a field, rather than a library or the compiler.</summary>
    public bool IsMember(ClrField field) => Has(field.ContainingType) && !TypeNames.IsGenerated(field.ContainingType);

    public bool IsSettableProperty(ClrField field) =>
        _users.TryGetValue(field.ContainingType.Module, out AssemblyFacts? facts) && facts.SettableFields.Contains(field.Token);

    internal static bool BelongsWith(AssemblyFacts assembly, AssemblyFacts main)
    {
        bool isSameMaker = (assembly.Company is null || assembly.Company == main.Company) && assembly.Key == main.Key;
        string family = main.Name.Split('.')[0];
        return isSameMaker || (family != "Microsoft" && assembly.Name.Split('.')[0] == family);
    }

    private static bool IsFramework(string name) => Framework.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name));

    // The dump may be from Windows, or have no path at all for an assembly in a single file.
    private static string NameOf(ClrModule module) => Path.GetFileNameWithoutExtension(module.Name?.Replace('\\', '/')) ?? "";

    // The characteristics in a PE header say whether it is a library.
    private static bool IsProgram(ClrModule module, IDataReader dump)
    {
        const uint HeaderPointer = 0x3C, Characteristics = 22;
        const ushort Executable = 0x0002, Library = 0x2000;
        return dump.Read(module.ImageBase + HeaderPointer, out uint header)
            && dump.Read(module.ImageBase + header + Characteristics, out ushort flags)
            && (flags & (Executable | Library)) == Executable;
    }
}
