using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Binding;

/// <summary>Every name that a type answers to. It is complete once built, so a miss has nothing to remember.</summary>
/// <remarks>It holds strings rather than symbols, and lives only as long as its type.</remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
internal sealed class MethodTable
{
    private static readonly ConditionalWeakTable<Type, MethodTable> Instances = [], Classes = [];

    private readonly Dictionary<string, (MethodGroup All, MethodGroup? Public)> _groups = [];

    private MethodTable(Type type, IEnumerable<Candidate> candidates)
    {
        foreach (var named in candidates.OrderBy(candidate => candidate.Rank).GroupBy(candidate => candidate.Name))
        {
            Candidate[] visible = [.. named.Where(candidate => candidate.Overload.IsPublic)];
            var all = new MethodGroup(type, named);
            _groups[named.Key] = (all, visible.Length == 0 ? null : visible.Length == named.Count() ? all : new(type, visible));
        }
    }

    public static MethodTable OfInstances(Type type) => Instances.GetValue(type, static type => new(type, MemberScan.OfInstances(type)));

    public static MethodTable OfClass(Type type) => Classes.GetValue(type, static type => new(type, MemberScan.OfClass(type)));

    public MethodGroup? Find(string name, bool publicOnly) => _groups.TryGetValue(name, out var group) ? publicOnly ? group.Public : group.All : null;

    /// <summary>The usual Ruby names of the public members, or of those that only a private send reaches.</summary>
    public IEnumerable<string> Listed(bool isPublic) =>
        _groups.Where(entry => entry.Value.Public is not null == isPublic && (entry.Value.Public ?? entry.Value.All).IsListed).Select(entry => entry.Key);
}
