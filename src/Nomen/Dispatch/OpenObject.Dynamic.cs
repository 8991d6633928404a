using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using Nomen.Dispatch.Binding;

namespace Nomen.Dispatch;

// C# dynamic comes here for whatever is not a compiled member. It caches the route, never the method.
public abstract partial class OpenObject
{
    private const string WarnedAtCreation = "The constructor warns.";

    /// <summary>Sends <c>name</c>. Named arguments are keywords.</summary>
    public sealed override bool TryInvokeMember(InvokeMemberBinder binder, object?[]? args, out object? result)
    {
        args ??= [];
        var names = binder.CallInfo.ArgumentNames;
        if (names.Count > 0)
        {
            IEnumerable<Symbol> keywords = names.Select(name => Symbol.Of(name).ToSnakeCase());
            args = [.. args[..^names.Count], new Keywords(keywords.Zip(args[^names.Count..], KeyValuePair.Create))];
        }

        return SendDynamic(binder.Name, args, out result);
    }

    /// <summary>Sends <c>name</c> with no arguments.</summary>
    public sealed override bool TryGetMember(GetMemberBinder binder, out object? result) => SendDynamic(binder.Name, [], out result);

    /// <summary>Sends <c>name=</c>.</summary>
    public sealed override bool TrySetMember(SetMemberBinder binder, object? value) => SendDynamic($"{binder.Name}=", [value], out _);

    /// <summary>Sends <c>[]</c>.</summary>
    public sealed override bool TryGetIndex(GetIndexBinder binder, object?[] indexes, out object? result) =>
        SendDynamic("[]", indexes, out result);

    /// <summary>Sends <c>[]=</c>.</summary>
    public sealed override bool TrySetIndex(SetIndexBinder binder, object?[] indexes, object? value) =>
        SendDynamic("[]=", [.. indexes, value], out _);

    /// <summary>The names of the defined methods.</summary>
    public override IEnumerable<string> GetDynamicMemberNames() => DefinedNames().Distinct().Select(name => name.Name);

    // C# writes UserName and IsAdmin for :user_name and :admin? or :is_admin?, so those are tried when the exact name has no method.
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = WarnedAtCreation)]
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = WarnedAtCreation)]
    private bool SendDynamic(string written, ReadOnlySpan<object?> arguments, out object? result)
    {
        Symbol name = Symbol.Of(written);
        if (Router.Find(this, name, publicOnly: true) is (null, null))
        {
            name = name.ToSnakeCase();
            if (name.StartsWith("is_") && FindDefinition(name, null) is null)
                name = Defined($"{name.Name[3..]}?") ?? Defined($"{name}?") ?? name;
        }

        result = Router.Send(this, name, arguments, publicOnly: true);
        return true;
    }

    private Symbol? Defined(string name) =>
        Symbol.TryGet(name, out Symbol? symbol) && FindDefinition(symbol, null) is not null ? symbol : null;
}
