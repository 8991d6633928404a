using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Nomen.Text;

namespace Nomen.Json.Mapping;

/// <summary>Finds the member of a type that a Ruby key stands for.</summary>
internal sealed class MemberIndex
{
    private static readonly ConditionalWeakTable<JsonTypeInfo, MemberIndex> Known = [];

    private readonly Dictionary<string, Match> _spelled = [], _loose = [];

    private MemberIndex(JsonTypeInfo contract)
    {
        Members = [.. contract.Properties.Where(member => !member.IsExtensionData && CanBeFilled(member, contract))];
        Rest = contract.Properties.FirstOrDefault(member => member.IsExtensionData);
        for (int i = 0; i < Members.Length; i++)
        {
            string name = Members[i].Name;
            _spelled[name] = new(i, Fit.Exact);
            _spelled.TryAdd(NameStyles.Snake(name), new(i, Fit.SnakeCase));
            _loose.TryAdd(LettersOf(name), new(i, Fit.SameLetters));
        }
    }

    /// <summary>Of several keys for one member, the one that fits best is taken.</summary>
    internal enum Fit
    {
        None,
        SameLetters,
        SnakeCase,
        Exact,
    }

    public JsonPropertyInfo[] Members { get; }

    /// <summary>The member that takes all other keys, if there is one.</summary>
    public JsonPropertyInfo? Rest { get; }

    public static MemberIndex Of(JsonTypeInfo contract) => Known.GetValue(contract, static contract => new(contract));

    /// <summary>A missing key is as nil, so a constructor must not silently get a zero or a null for it.</summary>
    public static bool IsNeeded(JsonPropertyInfo member) =>
        member.IsRequired || member.AssociatedParameter is { HasDefaultValue: false, IsNullable: false, IsMemberInitializer: false };

    public Match Find(string key) => _spelled.TryGetValue(key, out Match match) ? match : _loose.GetValueOrDefault(LettersOf(key));

    private static bool CanBeFilled(JsonPropertyInfo member, JsonTypeInfo owner)
    {
        if (member is { Get: null, Set: null })
            return false;

        JsonObjectCreationHandling handling =
            member.ObjectCreationHandling ?? owner.PreferredPropertyObjectCreationHandling ?? owner.Options.PreferredObjectCreationHandling;
        return member.Set is not null || member.AssociatedParameter is not null || handling == JsonObjectCreationHandling.Populate;
    }

    // So address_line_1, addressLine1 and admin? all find their members.
    private static string LettersOf(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    internal readonly record struct Match(int Index, Fit Fit);
}
