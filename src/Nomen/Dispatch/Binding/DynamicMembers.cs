using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Overloads;
using Nomen.Text;
using static Nomen.Dispatch.Binding.DynamicOperations;

namespace Nomen.Dispatch.Binding;

/// <summary>The members that an <see cref="ExpandoObject"/> or another dynamic object makes up at run time.</summary>
/// <remarks>Each operation is bound anew and interpreted, since a call site would keep its name and its types alive.</remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[RequiresDynamicCode(Trimming.MakesCode)]
internal static class DynamicMembers
{
    /// <summary>The member that a getter or a setter names, among those that the object lists.</summary>
    public static string? Find(IDynamicMetaObjectProvider receiver, string name)
    {
        string sought = BaseName(name);
        bool isPredicate = sought != name && name.EndsWith('?');
        string[] listed = [.. Listed(receiver)];
        IEnumerable<string> spelled =
            from member in listed
            let snake = NameStyles.Snake(member)
            where snake == sought || snake == NameStyles.JoinNumbers(sought) || (isPredicate && snake == $"is_{sought}")
            select member;
        return listed.Where(member => member == sought).Concat(spelled).FirstOrDefault(member => MayAnswer(receiver, member, name));
    }

    public static IEnumerable<string> Listed(IDynamicMetaObjectProvider receiver) =>
        receiver.GetMetaObject(Expression.Constant(receiver)).GetDynamicMemberNames();

    /// <returns><see cref="Thunks.NoMatch"/> if the object has no such member.</returns>
    public static object? Send(IDynamicMetaObjectProvider receiver, Symbol name, string? listed, object?[] arguments)
    {
        // A member that is not listed may be spelled as in Ruby or as in C#. To be set, the first will do.
        foreach (string member in listed is null ? [BaseName(name.Name), BaseName(name.ToPascalCase().Name)] : (string[])[listed])
        {
            // Find has passed over it, as the wrong kind of member.
            if (listed is null && Listed(receiver).Contains(member) && !MayAnswer(receiver, member, name.Name))
                continue;

            DynamicMetaObjectBinder[] operations = (name.Name, arguments.Length) switch
            {
                ("[]", > 0) => [new IndexGetter(arguments.Length)],
                ("[]=", > 1) => [new IndexSetter(arguments.Length - 1)],
                _ when name.Kind == SymbolKind.Setter => arguments.Length == 1 ? [new Setter(member)] : [],
                (_, 0) when name.Kind != SymbolKind.Bang => [new Getter(member), new Caller(member, 0)],
                _ => [new Caller(member, arguments.Length)],
            };
            foreach (DynamicMetaObjectBinder operation in operations)
            {
                object? result = Run(operation, receiver, arguments);
                if (result != Thunks.NoMatch && (name.Kind != SymbolKind.Predicate || result is bool or null))
                    return result;
            }
        }

        return Thunks.NoMatch;
    }

    private static string BaseName(string name) => name is [.., var last, '=' or '?' or '!'] && IsInWord(last) ? name[..^1] : name;

    private static bool IsInWord(char c) => char.IsLetterOrDigit(c) || c == '_' || !char.IsAscii(c);

    // As for compiled members, :password? is only for what gives a bool, and :password! only for a method. Otherwise a
    // list that allows one name would give away another. A member that cannot be read may still be a method.
    private static bool MayAnswer(IDynamicMetaObjectProvider receiver, string member, string name)
    {
        if (BaseName(name) == name || name.EndsWith('='))
            return true;

        return Run(new Getter(member), receiver, []) switch
        {
            Delegate { Method.ReturnType: var result } => name.EndsWith('!') || Conversion.Bare(result) == typeof(bool),
            bool or null => name.EndsWith('?'),
            IDynamicMetaObjectProvider => name.EndsWith('!'),
            var value => value == Thunks.NoMatch,
        };
    }

    private static object? Run(DynamicMetaObjectBinder operation, object receiver, object?[] arguments)
    {
        object?[] values = [receiver, .. arguments];
        ParameterExpression[] variables = [.. values.Select(_ => Expression.Variable(typeof(object)))];
        DynamicMetaObject[] operands = [.. values.Zip(variables, (value, variable) => DynamicMetaObject.Create(value!, variable))];

        // An object that changed while it was bound jumps to the binder's label, to be bound again.
        LabelTarget done = Expression.Label(typeof(object));
        Expression body = Expression.Block(variables, [
            .. variables.Zip(values, (variable, value) => Expression.Assign(variable, Expression.Constant(value, typeof(object)))),
            Expression.Return(done, Overload.As(operation.Bind(operands[0], operands[1..]).Expression, typeof(object))),
            Expression.Label(CallSiteBinder.UpdateLabel),
            Expression.Label(done, Expression.Constant(done, typeof(object)))]);
        object? result = Expression.Lambda<Func<object?>>(body).Compile(preferInterpretation: true)();
        return result == done ? Run(operation, receiver, arguments) : result;
    }
}
