using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;
using Nomen.Dispatch.Overloads;

namespace Nomen.Dispatch.Binding;

/// <summary>What a dynamic object can be asked to do. Where it has no answer, each gives <see cref="Thunks.NoMatch"/>.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class DynamicOperations
{
    private static readonly Symbol Invoke = Symbol.Of(nameof(Action.Invoke));

    private static DynamicMetaObject Or(DynamicMetaObject? suggestion) =>
        suggestion ?? new(Expression.Constant(Thunks.NoMatch, typeof(object)), BindingRestrictions.Empty);

    [RequiresUnreferencedCode(Trimming.FindsMembers), RequiresDynamicCode(Trimming.MakesCode)]
    public sealed class Getter(string name) : GetMemberBinder(name, ignoreCase: false)
    {
        public override DynamicMetaObject FallbackGetMember(DynamicMetaObject target, DynamicMetaObject? errorSuggestion) =>
            Or(errorSuggestion);
    }

    [RequiresUnreferencedCode(Trimming.FindsMembers), RequiresDynamicCode(Trimming.MakesCode)]
    public sealed class Setter(string name) : SetMemberBinder(name, ignoreCase: false)
    {
        public override DynamicMetaObject FallbackSetMember(
            DynamicMetaObject target, DynamicMetaObject value, DynamicMetaObject? errorSuggestion) =>
            Or(errorSuggestion);
    }

    [RequiresUnreferencedCode(Trimming.FindsMembers), RequiresDynamicCode(Trimming.MakesCode)]
    public sealed class IndexGetter(int count) : GetIndexBinder(new(count))
    {
        public override DynamicMetaObject FallbackGetIndex(
            DynamicMetaObject target, DynamicMetaObject[] indexes, DynamicMetaObject? errorSuggestion) =>
            Or(errorSuggestion);
    }

    [RequiresUnreferencedCode(Trimming.FindsMembers), RequiresDynamicCode(Trimming.MakesCode)]
    public sealed class IndexSetter(int count) : SetIndexBinder(new(count))
    {
        public override DynamicMetaObject FallbackSetIndex(
            DynamicMetaObject target, DynamicMetaObject[] indexes, DynamicMetaObject value, DynamicMetaObject? errorSuggestion) =>
            Or(errorSuggestion);
    }

    [RequiresUnreferencedCode(Trimming.FindsMembers), RequiresDynamicCode(Trimming.MakesCode)]
    public sealed class Caller(string name, int count) : InvokeMemberBinder(name, ignoreCase: false, new(count))
    {
        public override DynamicMetaObject FallbackInvokeMember(
            DynamicMetaObject target, DynamicMetaObject[] args, DynamicMetaObject? errorSuggestion) =>
            Or(errorSuggestion);

        // The member is a value, which had better be a delegate.
        public override DynamicMetaObject FallbackInvoke(
            DynamicMetaObject target, DynamicMetaObject[] args, DynamicMetaObject? errorSuggestion)
        {
            object?[] values = [.. args.Select(each => each.Value)];
            Func<object?, object?> call = member =>
                member is Delegate ? member.PublicSend(Invoke, values) : throw DispatchErrors.WrongCount(Name, values.Length, 0, 0);
            Expression value = Overload.As(target.Expression, typeof(object));
            return new(Expression.Invoke(Expression.Constant(call), value), BindingRestrictions.Empty);
        }
    }
}
