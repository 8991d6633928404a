using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Reflection;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Overloads;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>Gives each member that one type declares the names that reach it.</summary>
/// <param name="owner">The type that declares them.</param>
/// <param name="receiver">The type that is asked, which is or inherits the owner.</param>
/// <param name="kind">Whether static or instance members are meant.</param>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
internal sealed class DeclaredMembers(Type owner, Type receiver, BindingFlags kind)
{
    private const BindingFlags Public = BindingFlags.DeclaredOnly | BindingFlags.Public, Any = Public | BindingFlags.NonPublic;

    private readonly List<Candidate> _found = [];
    private readonly bool _isInInterface = owner.IsInterface && owner != receiver;

    public static bool IsReachable(MethodInfo method)
    {
        // The runtime gives each array a hidden Address, which only it can call.
        if (!Overload.IsCallable(method) || method is { Name: "Address", DeclaringType.IsArray: true })
            return false;

        // A type argument can only be inferred.
        return method.GetGenericArguments().All(argument => method.GetParameters().Any(each => Mentions(each.ParameterType, argument)));
    }

    public List<Candidate> Find()
    {
        Array.ForEach(owner.GetMethods(Any | kind), AddMethod);
        Array.ForEach(owner.GetProperties(Any | kind), AddProperty);

        // A public field is as good as a property. The others are instance variables.
        Array.ForEach(owner.GetFields(Public | kind), AddField);

        // OpenObject's own workings must not keep a name such as :variables from MethodMissing.
        return owner == typeof(OpenObject) ? _found.FindAll(candidate => candidate.Overload.IsPublic) : _found;
    }

    private static bool Mentions(Type type, Type argument)
    {
        Type[] parts = type.HasElementType ? [type.GetElementType()!] : type.GetGenericArguments();
        return type == argument || parts.Any(part => Mentions(part, argument));
    }

    // An explicit implementation has a dot in its name, and is reached through its interface instead.
    private static bool IsNamed(MemberInfo member) => !member.Name.AsSpan().ContainsAny('.', '<');

    private static bool IsVisible(Type type) => (type.IsGenericType ? type.GetGenericTypeDefinition() : type).IsVisible;

    // To a caller outside, a property with an init accessor is read-only.
    private static bool IsInitOnly(MethodInfo method) =>
        method.IsSpecialName && method.ReturnParameter.GetRequiredCustomModifiers().Any(each => each.Name == nameof(IsExternalInit));

    private void AddMethod(MethodInfo method)
    {
        bool isPlumbing = method.IsSpecialName || method.GetBaseDefinition().DeclaringType == typeof(DynamicObject);
        if (isPlumbing || !IsNamed(method) || !IsReachable(method))
            return;

        // As in Ruby, nothing changes a symbol, so it has no :upcase!.
        bool takesBang = receiver != typeof(Symbol) || kind == BindingFlags.Static;
        Add(method.Name, RubyNames.OfReader(method.Name, method.ReturnType, takesBang), OverloadOf(method));
    }

    private void AddProperty(PropertyInfo property)
    {
        if (!IsNamed(property))
            return;

        bool isIndexer = property.GetIndexParameters().Length > 0;
        string name = isIndexer ? "[]" : property.Name;
        if (property.GetMethod is { } getter && Overload.IsCallable(getter))
        {
            Overload reader = OverloadOf(getter);
            Add(name, isIndexer ? [name] : RubyNames.OfReader(name, property.PropertyType, takesBang: false), reader);
            if (property.Name is "Count" or "Length")
                _found.AddRange(new("length", reader, Rank.Core, IsListed: true), new("size", reader, Rank.Core, IsListed: true));
        }

        if (property.SetMethod is { } setter && Overload.IsCallable(setter))
            Add($"{name}=", [$"{(isIndexer ? name : NameStyles.Snake(name))}="], OverloadOf(setter, isSetter: true));
    }

    private void AddField(FieldInfo field)
    {
        if (field.IsSpecialName || !Overload.CanBox(field.FieldType))
            return;

        Add(field.Name, RubyNames.OfReader(field.Name, field.FieldType, takesBang: false), new(field, writes: false));
        if (!field.IsInitOnly && !field.IsLiteral)
            Add($"{field.Name}=", [$"{NameStyles.Snake(field.Name)}="], new(field, writes: true));
    }

    private void Add(string exact, IEnumerable<string> spellings, Overload overload)
    {
        var (exactRank, spelledRank) = _isInInterface ? (Rank.ExactInInterface, Rank.SpelledInInterface) : (Rank.Exact, Rank.Spelled);
        _found.Add(new(exact, overload, exactRank, IsListed: false));
        _found.AddRange(spellings.Select((name, i) => new Candidate(name, overload, spelledRank, IsListed: i == 0)));
    }

    private Overload OverloadOf(MethodInfo method, bool isSetter = false)
    {
        bool isPublic = method.IsPublic && (!_isInInterface || IsVisible(owner)) && !IsInitOnly(method);
        return new(method, isPublic) { IsSetter = isSetter, Parameters = [.. method.GetParameters().Select(Parameter.Of).Select(Typed)] };
    }

    // IList and IDictionary take any object, and pass over one of the wrong type in silence. So they get the collection's own types.
    private Parameter Typed(Parameter parameter)
    {
        if (parameter.Type != typeof(object) || (owner != typeof(IList) && owner != typeof(IDictionary)))
            return parameter;

        Type generic = owner == typeof(IList) ? typeof(IList<>) : typeof(IDictionary<,>);
        Type? typed = Array.Find(receiver.GetInterfaces(), each => each.IsGenericType && each.GetGenericTypeDefinition() == generic);
        return typed is null ? parameter : parameter with { Type = typed.GenericTypeArguments[parameter.Name == "key" ? 0 : ^1] };
    }
}
