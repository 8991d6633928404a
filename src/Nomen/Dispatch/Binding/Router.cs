using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Core;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>Decides what a name means for a receiver: a defined method, a member, or neither.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Router
{
    private const int CacheBits = 12;

    // Multiplying by it spreads ids that follow one another over the top bits.
    private const uint GoldenRatio = 0x9E3779B1;

    // Recent lookups, by symbol and type. An entry is checked against both, so a clash costs only a slower lookup.
    private static readonly MethodGroup?[] RecentPublic = new MethodGroup?[1 << CacheBits];
    private static readonly MethodGroup?[] RecentAny = new MethodGroup?[1 << CacheBits];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Send(object? receiver, Symbol name, ReadOnlySpan<object?> arguments, bool publicOnly)
    {
        ArgumentNullException.ThrowIfNull(name);
        Type type = receiver is null ? typeof(Nil) : receiver.GetType();
        return Recent(publicOnly)[PlaceOf(type, name)] is { } group && group.SymbolId == name.Id && ReferenceEquals(group.Type, type)
            ? Binder.Call(group, receiver, arguments)
            : FindAndSend(receiver, name, arguments, publicOnly);
    }

    /// <summary>Finds a name, without asking <see cref="OpenObject.RespondToMissing"/>. At most one of the two is given.</summary>
    public static (Definition? Defined, MethodGroup? Members) Find(object? receiver, Symbol name, bool publicOnly)
    {
        ArgumentNullException.ThrowIfNull(name);
        MethodGroup? members = MembersOf(receiver, name.Name, publicOnly);
        return (receiver as OpenObject)?.FindDefinition(name, members) is { } defined ? (defined, null) : (null, members);
    }

    public static bool RespondsTo(object? receiver, Symbol name, bool publicOnly) =>
        Find(receiver, name, publicOnly) is not (null, null) || receiver switch
        {
            OpenObject open => open.RespondToMissing(name),
            IDynamicMetaObjectProvider dynamic => DynamicMembers.Find(dynamic, name.Name) is not null,
            _ => false,
        };

    /// <summary>The same for text, which is not interned. So <see cref="OpenObject.RespondToMissing"/> is not asked.</summary>
    public static bool HasMember(object? receiver, string name, bool publicOnly) =>
        MembersOf(receiver, name, publicOnly) is not null || receiver switch
        {
            OpenObject open => Symbol.TryGet(name, out Symbol? symbol) && open.FindDefinition(symbol, compiled: null) is not null,
            IDynamicMetaObjectProvider dynamic => DynamicMembers.Find(dynamic, name) is not null,
            _ => false,
        };

    /// <summary>What an open object does with a name that its own <c>MethodMissing</c> passed on.</summary>
    public static object? SendUnclaimed(OpenObject receiver, Symbol name, ReadOnlySpan<object?> arguments) =>
        Find(receiver, name, publicOnly: true) is (_, { Candidates: [{ Rank: Rank.Reflective }, ..] } members)
            ? Binder.Call(members, receiver, arguments)
            : throw Undefined(receiver, name, publicOnly: true);

    public static MissingMethodException Undefined(object? receiver, Symbol name, bool publicOnly)
    {
        MethodTable table = receiver is Type type ? MethodTable.OfClass(type) : TableOf(receiver);
        IEnumerable<string> madeUp = receiver is IDynamicMetaObjectProvider dynamic ? DynamicMembers.Listed(dynamic) : [];
        IEnumerable<string> known = table.Listed(isPublic: true).Concat(publicOnly ? [] : table.Listed(isPublic: false))
            .Concat(madeUp.Select(member => receiver is OpenObject ? member : NameStyles.Snake(member)));
        Obstacle obstacle = table.ObstacleTo(name.Name);
        if (obstacle == Obstacle.None)
            obstacle = TableOf(receiver).ObstacleTo(name.Name);

        return DispatchErrors.Undefined(name, Receivers.Describe(receiver), known, obstacle);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MethodGroup?[] Recent(bool publicOnly) => publicOnly ? RecentPublic : RecentAny;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint PlaceOf(Type type, Symbol name) => ((uint)(name.Id + type.TypeHandle.Value) * GoldenRatio) >> (32 - CacheBits);

    private static MethodTable TableOf(object? receiver) => MethodTable.OfInstances(receiver?.GetType() ?? typeof(Nil));

    private static MethodGroup? MembersOf(object? receiver, string name, bool publicOnly) =>
        (receiver is Type type ? MethodTable.OfClass(type).Find(name, publicOnly) : null) ?? TableOf(receiver).Find(name, publicOnly);

    private static object? FindAndSend(object? receiver, Symbol name, ReadOnlySpan<object?> arguments, bool publicOnly)
    {
        var (defined, members) = Find(receiver, name, publicOnly);
        if (defined is not null)
            return defined.Body((OpenObject)receiver!, arguments);

        if (receiver is OpenObject open && members is null or { Candidates: [{ Rank: Rank.Reflective }, ..] })
            return open.MethodMissing(name, Keywords.AsMap(arguments));

        if (receiver is IDynamicMetaObjectProvider dynamic and not OpenObject)
        {
            object? result = SendDynamic(dynamic, name, arguments, members);
            if (result != Thunks.NoMatch)
                return result;
        }

        if (members is null)
            throw Undefined(receiver, name, publicOnly);

        // For a dynamic object or a class, the receiver's type alone does not decide. A collectible type must be free to go.
        if (receiver is not (IDynamicMetaObjectProvider or Type) && !members.Type.IsCollectible)
        {
            members.SymbolId = name.Id;
            Recent(publicOnly)[PlaceOf(members.Type, name)] = members;
        }

        return Binder.Call(members, receiver, arguments);
    }

    // A dynamic object may answer to anything. So only the members that it lists come before its interfaces and the core names.
    private static object? SendDynamic(
        IDynamicMetaObjectProvider receiver, Symbol name, ReadOnlySpan<object?> arguments, MethodGroup? members)
    {
        if (members is { Candidates: [{ Rank: <= Rank.Spelled, Overload.IsPublic: true }, ..] })
            return Thunks.NoMatch;

        string? listed = DynamicMembers.Find(receiver, name.Name);
        return listed is null && members is not null ? Thunks.NoMatch : DynamicMembers.Send(receiver, name, listed, arguments.ToArray());
    }
}
