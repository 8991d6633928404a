using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Binding;
using Nomen.Dispatch.Core;
using Nomen.Dispatch.Overloads;
using Nomen.Text;

namespace Nomen.Dispatch;

/// <summary>Reads and writes an object's fields as Ruby's instance variables.</summary>
/// <remarks>
/// <para>
/// <c>:@user_name</c> is the field of that name, or else <c>_userName</c>, <c>m_userName</c>, <c>UserName</c> or the one
/// behind such a property. An <see cref="OpenObject"/> can have any others, and a <see cref="Type"/> has its static fields.
/// </para>
/// <para>Thread safety: as safe as using the field directly.</para>
/// </remarks>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
public static class InstanceVariableExtensions
{
    private static readonly ConditionalWeakTable<Type, Dictionary<string, FieldInfo>> InstanceFields = [], StaticFields = [];

    /// <summary>Gets a field's value. Ruby's <c>instance_variable_get</c>.</summary>
    /// <exception cref="ArgumentException">The name does not start with one <c>@</c>.</exception>
    /// <exception cref="MissingFieldException">There is no such field. An open object gives null instead.</exception>
    public static object? InstanceVariableGet(this object receiver, Symbol name) =>
        Find(receiver, name) is { } field ? field.GetValue(receiver) : ((OpenObject)receiver).Variables.GetValueOrDefault(name);

    /// <summary>Sets a field, even a read-only one. Ruby's <c>instance_variable_set</c>.</summary>
    /// <exception cref="ArgumentException">The name does not start with one <c>@</c>, or the value does not fit the field.</exception>
    /// <exception cref="MissingFieldException">There is no such field. An open object gains a variable instead.</exception>
    public static void InstanceVariableSet(this object receiver, Symbol name, object? value)
    {
        if (Find(receiver, name) is not { } field)
            ((OpenObject)receiver).Variables[name] = value;
        else if (Conversion.TryApply(value, field.FieldType, out object? converted))
            field.SetValue(receiver, converted);
        else
            throw CannotHold(name, field, value);
    }

    /// <summary>The names of the receiver's fields and variables, sorted, in Ruby's spelling.</summary>
    public static IReadOnlyList<Symbol> InstanceVariables(this object receiver)
    {
        IEnumerable<Symbol> fields = FieldsOf(receiver).Values.Select(field => Symbol.Of(Spelled(field)));
        return [.. fields.Union((receiver as OpenObject)?.Variables.Keys ?? []).Order()];
    }

    /// <returns>Null only for an open object.</returns>
    private static FieldInfo? Find(object receiver, Symbol name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (name.Kind != SymbolKind.InstanceVariable)
        {
            throw new ArgumentException(
                $"{name.Inspect()} is not allowed as an instance variable name; those are like :@name.", nameof(name));
        }

        Dictionary<string, FieldInfo> fields = FieldsOf(receiver);
        FieldInfo? field = fields.GetValueOrDefault(name.Name) ?? fields.GetValueOrDefault(NameStyles.JoinNumbers(name.Name));
        if (field is not null || receiver is OpenObject)
            return field;

        string hint = DispatchErrors.Suggest(name.Name, fields.Values.Select(Spelled));
        throw new MissingFieldException($"undefined instance variable {name.Inspect()} for {Receivers.Describe(receiver)}.{hint}");
    }

    private static ArgumentException CannotHold(Symbol name, FieldInfo field, object? value) =>
        new($"{name.Inspect()} is a {TypeNames.Full(field.FieldType)}, and cannot hold {Receivers.Describe(value)}.", nameof(value));

    private static Dictionary<string, FieldInfo> FieldsOf(object receiver)
    {
        ArgumentNullException.ThrowIfNull(receiver);
        return receiver is Type type
            ? StaticFields.GetValue(type, static type => Index(MemberScan.Fields(type, isStatic: true)))
            : InstanceFields.GetValue(receiver.GetType(), static type => Index(MemberScan.Fields(type, isStatic: false)));
    }

    private static Dictionary<string, FieldInfo> Index(IEnumerable<FieldInfo> fields)
    {
        Dictionary<string, FieldInfo> index = [];
        foreach (var nameOf in (Func<FieldInfo, string>[])[field => $"@{field.Name}", field => $"@{RubyNames.OfField(field)}", Spelled])
        {
            foreach (FieldInfo field in fields)
                index.TryAdd(nameOf(field), field);
        }

        return index;
    }

    private static string Spelled(FieldInfo field) => $"@{NameStyles.Snake(RubyNames.OfField(field))}";
}
