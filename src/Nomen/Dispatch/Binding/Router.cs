using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Core;

namespace Nomen.Dispatch.Binding;

/// <summary>Decides what a name means for a receiver: a defined method, a member, or neither.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class Router
{
    private const int CacheBits = 12;

    // Recent lookups, by symbol and type. An entry is checked against both, so a clash costs only a slower lookup.
    private static readonly MethodGroup?[] RecentPublic = new MethodGroup?[1 << CacheBits], RecentAny = new MethodGroup?[1 << CacheBits];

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
        MethodGroup? members = (receiver is Type type ? MethodTable.OfClass(type).Find(name.Name, publicOnly) : null)
            ?? TableOf(receiver).Find(name.Name, publicOnly);
        return (receiver as OpenObject)?.FindDefinition(name, members) is { } defined ? (defined, null) : (null, members);
    }

    public static bool RespondsTo(object? receiver, Symbol name, bool publicOnly) =>
        Find(receiver, name, publicOnly) is not (null, null) || receiver is OpenObject open && open.RespondToMissing(name);

    public static MissingMethodException Undefined(object? receiver, Symbol name, bool publicOnly)
    {
        MethodTable table = receiver is Type type ? MethodTable.OfClass(type) : TableOf(receiver);
        IEnumerable<string> known = table.Listed(isPublic: true).Concat(publicOnly ? [] : table.Listed(isPublic: false))
            .Concat((receiver as OpenObject)?.DefinedNames().Select(each => each.Name) ?? []);
        return DispatchErrors.Undefined(name, DispatchErrors.Describe(receiver), known, isPrivate: publicOnly && Find(receiver, name, publicOnly: false) is not (null, null));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static MethodGroup?[] Recent(bool publicOnly) => publicOnly ? RecentPublic : RecentAny;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint PlaceOf(Type type, Symbol name) => (uint)(name.Id + type.TypeHandle.Value) * 0x9E3779B1 >> 32 - CacheBits;

    private static MethodTable TableOf(object? receiver) => MethodTable.OfInstances(receiver?.GetType() ?? typeof(Nil));

    private static object? FindAndSend(object? receiver, Symbol name, ReadOnlySpan<object?> arguments, bool publicOnly)
    {
        var (defined, members) = Find(receiver, name, publicOnly);
        if (defined is not null)
            return defined.Call((OpenObject)receiver!, name, arguments);

        if (members is null)
            return receiver is OpenObject open ? open.MethodMissing(name, arguments) : throw Undefined(receiver, name, publicOnly);

        // For an open object or a class, the receiver's type alone does not decide. A collectible type must be free to go.
        if (receiver is not (OpenObject or Type) && !members.Type.IsCollectible)
        {
            members.SymbolId = name.Id;
            Recent(publicOnly)[PlaceOf(members.Type, name)] = members;
        }

        return Binder.Call(members, receiver, arguments);
    }
}
