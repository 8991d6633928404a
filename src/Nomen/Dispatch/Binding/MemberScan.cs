using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Reflection;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Core;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>One name for one overload.</summary>
/// <param name="Name">The name.</param>
/// <param name="Overload">What it calls.</param>
/// <param name="Rank">How it stands against others of that name.</param>
/// <param name="IsListed">Whether it is the member's usual Ruby name, rather than another that also works.</param>
internal sealed record Candidate(string Name, Overload Overload, Rank Rank, bool IsListed);

/// <summary>Walks a type's members, most derived first, and gives each the names that reach it.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "The core names are reached through a method table, which warns.")]
internal static class MemberScan
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic;

    public static IEnumerable<Candidate> OfInstances(Type type) =>
        Lineage(type).Concat(type.GetInterfaces()).SelectMany(owner =>
            Members(owner, type, BindingFlags.Instance).Concat(Operators(owner, type)))
        .Concat(CoreTable.For(type));

    /// <summary>What a <see cref="Type"/> as the receiver answers to: static members, and <c>new</c>.</summary>
    public static IEnumerable<Candidate> OfClass(Type type) => Lineage(type).SelectMany(owner => Members(owner, type, BindingFlags.Static))
        .Concat(type.GetConstructors(Declared | BindingFlags.Instance).Where(each => !type.IsAbstract && Overload.CanBox(type) && Overload.IsCallable(each))
            .Select(each => new Candidate("new", new(each, each.IsPublic), Rank.Core, IsListed: true)));

    /// <summary>The names of the public members that cannot be called by name.</summary>
    public static IEnumerable<string> Unreachable(Type type, bool isStatic) =>
        from method in type.GetMethods(BindingFlags.Public | BindingFlags.FlattenHierarchy | (isStatic ? BindingFlags.Static : BindingFlags.Instance))
        where !IsReachable(method) && method.DeclaringType is { IsArray: false } owner && owner != typeof(DynamicObject) && owner != typeof(OpenObject)
        let exact = method is { IsSpecialName: true, Name: ['g', 'e', 't', '_', .. var property] } ? property : method.Name
        from name in RubyNames.OfReader(exact, method.ReturnType, takesBang: type != typeof(Symbol)).Append(exact)
        select name;

    public static IEnumerable<FieldInfo> Fields(Type type, bool isStatic) => Lineage(type).Where(owner => owner != typeof(OpenObject))
        .SelectMany(owner => owner.GetFields(Declared | (isStatic ? BindingFlags.Static : BindingFlags.Instance)))
        .Where(field => Overload.CanBox(field.FieldType));

    // DynamicObject's members are plumbing, and would take names from those who define their own.
    private static IEnumerable<Type> Lineage(Type type)
    {
        for (Type? owner = type; owner is not null; owner = owner.IsInterface ? typeof(object) : owner.BaseType)
        {
            if (owner != typeof(DynamicObject))
                yield return owner;
        }
    }

    // The runtime gives each array a hidden Address, which only it can call.
    private static bool IsReachable(MethodInfo method) => Overload.IsCallable(method) && method is not { Name: "Address", DeclaringType.IsArray: true }
        && method.GetGenericArguments().All(argument => method.GetParameters().Any(parameter => Mentions(parameter.ParameterType, argument)));

    private static bool Mentions(Type type, Type argument) =>
        type == argument || (type.HasElementType ? Mentions(type.GetElementType()!, argument) : type.GetGenericArguments().Any(inner => Mentions(inner, argument)));

    private static List<Candidate> Members(Type owner, Type receiver, BindingFlags kind)
    {
        List<Candidate> found = [];
        bool inInterface = owner.IsInterface && owner != receiver;
        Overload Of(MethodInfo method, bool isSetter = false) => new(method, IsPublic(method)) { IsSetter = isSetter, Parameters = ParametersOf(method, receiver) };

        // An explicit implementation has a dot in its name, and is reached through its interface instead.
        bool IsNamed(MemberInfo member) => !member.Name.AsSpan().ContainsAny('.', '<');
        bool IsPublic(MethodInfo method) => method.IsPublic && (!inInterface || IsPublicInterface(owner)) && !IsInitOnly(method);
        void Add(string exact, IEnumerable<string> spellings, Overload overload)
        {
            found.Add(new(exact, overload, inInterface ? Rank.ExactInInterface : Rank.Exact, IsListed: false));
            found.AddRange(spellings.Select((name, i) => new Candidate(name, overload, inInterface ? Rank.SpelledInInterface : Rank.Spelled, IsListed: i == 0)));
        }

        foreach (MethodInfo method in owner.GetMethods(Declared | kind).Where(method => IsNamed(method) && !method.IsSpecialName && IsReachable(method)))
        {
            // As in Ruby, nothing changes a symbol, so it has no :upcase!.
            bool takesBang = receiver != typeof(Symbol) || kind == BindingFlags.Static;
            if (method.GetBaseDefinition().DeclaringType != typeof(DynamicObject))
                Add(method.Name, RubyNames.OfReader(method.Name, method.ReturnType, takesBang), Of(method));
        }

        foreach (PropertyInfo property in owner.GetProperties(Declared | kind).Where(IsNamed))
        {
            bool isIndexer = property.GetIndexParameters().Length > 0;
            if (property.GetMethod is { } getter && Overload.IsCallable(getter))
            {
                IEnumerable<string> spellings = RubyNames.OfReader(property.Name, property.PropertyType, takesBang: false);
                Add(isIndexer ? "[]" : property.Name, isIndexer ? ["[]"] : spellings, Of(getter));
                if (property.Name is "Count" or "Length")
                    found.AddRange(((string[])["length", "size"]).Select(name => new Candidate(name, found[^1].Overload, Rank.Core, IsListed: true)).ToList());
            }

            if (property.SetMethod is { } setter && Overload.IsCallable(setter))
                Add(isIndexer ? "[]=" : $"{property.Name}=", [isIndexer ? "[]=" : $"{NameStyles.Snake(property.Name)}="], Of(setter, isSetter: true));
        }

        // A public field is as good as a property. The others are instance variables.
        foreach (FieldInfo field in owner.GetFields(BindingFlags.DeclaredOnly | BindingFlags.Public | kind).Where(field => !field.IsSpecialName && Overload.CanBox(field.FieldType)))
        {
            Add(field.Name, RubyNames.OfReader(field.Name, field.FieldType, takesBang: false), new(field, writes: false));
            if (!field.IsInitOnly && !field.IsLiteral)
                Add($"{field.Name}=", [$"{NameStyles.Snake(field.Name)}="], new(field, writes: true));
        }

        // OpenObject's own workings must not keep a name such as :variables from MethodMissing.
        return owner == typeof(OpenObject) ? found.FindAll(candidate => candidate.Overload.IsPublic) : found;
    }

    // IList and IDictionary take any object, and pass over one of the wrong type in silence. So they get the collection's own types.
    private static Parameter[] ParametersOf(MethodInfo method, Type receiver)
    {
        Type? generic = method.DeclaringType == typeof(IList) ? typeof(IList<>) : method.DeclaringType == typeof(IDictionary) ? typeof(IDictionary<,>) : null;
        Type[]? types = generic is null
            ? null
            : receiver.GetInterfaces().FirstOrDefault(each => each.IsGenericType && each.GetGenericTypeDefinition() == generic)?.GenericTypeArguments;
        return [.. method.GetParameters().Select(Parameter.Of)
            .Select(each => types is null || each.Type != typeof(object) ? each : each with { Type = types[each.Name == "key" ? 0 : ^1] })];
    }

    private static IEnumerable<Candidate> Operators(Type owner, Type receiver) =>
        from method in owner.GetMethods(BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.Static)
        let name = RubyNames.OfOperator(method)
        where name is not null && method.IsSpecialName && !method.IsVirtual && Overload.IsCallable(method)
        let overload = new Overload(method, isPublic: true, takesReceiver: true)
        where overload.ReceiverParameter!.IsAssignableFrom(receiver)
        select new Candidate(name, overload, Rank.Spelled, IsListed: true);

    private static bool IsPublicInterface(Type type) => (type.IsGenericType ? type.GetGenericTypeDefinition() : type).IsVisible;

    // To a caller outside, a property with an init accessor is read-only.
    private static bool IsInitOnly(MethodInfo method) =>
        method.IsSpecialName && method.ReturnParameter.GetRequiredCustomModifiers().Any(modifier => modifier.Name == nameof(IsExternalInit));
}
