using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Nomen.CompilerServices;
using Nomen.Text;

namespace Nomen;

/// <summary>An enum's members by their names in snake_case. It holds strings rather than symbols, and lives only as long as its type.</summary>
internal sealed class EnumNames
{
    private static readonly ConditionalWeakTable<Type, EnumNames> Known = [];

    private readonly Type _type;
    private readonly Dictionary<Enum, string> _names = [];

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "Trimming keeps every field of an enum that it keeps.")]
    private EnumNames(Type type)
    {
        _type = type;
        foreach (string member in Enum.GetNames(type))
        {
            string name = type.GetField(member)?.GetCustomAttribute<SymbolNameAttribute>()?.Name ?? NameStyles.Snake(member);
            var value = (Enum)Enum.Parse(type, member);
            if (!Members.TryAdd(name, value) && !Members[name].Equals(value))
                throw new InvalidOperationException($"Both {Members[name]} and {member} of {type} would be :{name}; rename one.");

            _names.TryAdd(value, name);
        }

        // The case for a closed set's "GET" is :GET, and like any enum's member it is also found as :get.
        foreach (string member in Enum.GetNames(type))
            Members.TryAdd(NameStyles.Snake(member), (Enum)Enum.Parse(type, member));
    }

    public Dictionary<string, Enum> Members { get; } = [];

    public static EnumNames Of(Type type) => Known.GetValue(type, static type => new(type));

    public Enum? Find(string name) => Members.GetValueOrDefault(name) ?? Members.GetValueOrDefault(NameStyles.JoinNumbers(name));

    public string NameOf(Enum value) =>
        _names.GetValueOrDefault(value)
            ?? throw new ArgumentOutOfRangeException(nameof(value), $"No single member of {_type} has the value {value}.");
}
