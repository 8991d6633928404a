using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>Why a member that exists does not answer.</summary>
internal enum Obstacle
{
    None,
    Private,
    Signature,
}

/// <summary>Every name that a type answers to. It is complete once built, so a miss has nothing to remember.</summary>
/// <remarks>It holds strings rather than symbols, and lives only as long as its type.</remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal sealed class MethodTable
{
    private static readonly ConditionalWeakTable<Type, MethodTable> Instances = [], Classes = [];

    private readonly Dictionary<string, (MethodGroup All, MethodGroup? Public)> _groups = [];
    private readonly HashSet<string> _unreachable;

    private MethodTable(Type type, IEnumerable<Candidate> candidates, IEnumerable<string> unreachable)
    {
        _unreachable = [.. unreachable];
        foreach (var named in candidates.OrderBy(candidate => candidate.Rank).GroupBy(candidate => candidate.Name))
        {
            MethodGroup Group(IEnumerable<Candidate> members) => new(type, members) { HasUnreachable = _unreachable.Contains(named.Key) };
            Candidate[] visible = [.. named.Where(candidate => candidate.Overload.IsPublic)];
            MethodGroup all = Group(named);
            MethodGroup? onlyPublic = visible.Length switch
            {
                0 => null,
                _ when visible.Length == named.Count() => all,
                _ => Group(visible),
            };
            _groups[named.Key] = (all, onlyPublic);
        }
    }

    public static MethodTable OfInstances(Type type) =>
        Instances.GetValue(type, static type => new(type, MemberScan.OfInstances(type), MemberScan.Unreachable(type, isStatic: false)));

    public static MethodTable OfClass(Type type) =>
        Classes.GetValue(type, static type => new(type, MemberScan.OfClass(type), MemberScan.Unreachable(type, isStatic: true)));

    public MethodGroup? Find(string name, bool publicOnly)
    {
        if (!_groups.TryGetValue(name, out var group) && !_groups.TryGetValue(NameStyles.JoinNumbers(name), out group))
            return null;

        return publicOnly ? group.Public : group.All;
    }

    /// <summary>Why a name that was not found is not simply undefined, if it is not.</summary>
    public Obstacle ObstacleTo(string name)
    {
        if (_unreachable.Contains(name))
            return Obstacle.Signature;

        return Find(name, publicOnly: false) is null ? Obstacle.None : Obstacle.Private;
    }

    /// <summary>The usual Ruby names of the public members, or of those that only a private send reaches.</summary>
    public IEnumerable<string> Listed(bool isPublic, Type? declaredIn = null) =>
        from entry in _groups
        let found = entry.Value.Public ?? entry.Value.All
        let hasPublic = entry.Value.Public is not null
        where hasPublic == isPublic && found.IsListed
        where declaredIn is null || found.Candidates.Any(each => each.Overload.Owner == declaredIn)
        select entry.Key;
}
