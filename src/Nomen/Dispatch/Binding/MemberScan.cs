using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Reflection;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Core;

namespace Nomen.Dispatch.Binding;

/// <summary>One name for one overload.</summary>
/// <param name="Name">The name.</param>
/// <param name="Overload">What it calls.</param>
/// <param name="Rank">How it stands against others of that name.</param>
/// <param name="IsListed">Whether it is the member's usual Ruby name, rather than another that also works.</param>
internal sealed record Candidate(string Name, Overload Overload, Rank Rank, bool IsListed);

/// <summary>Walks a type's members, most derived first, and gives each the names that reach it.</summary>
[RequiresUnreferencedCode(Trimming.FindsMembers)]
internal static class MemberScan
{
    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic;

    public static IEnumerable<Candidate> OfInstances(Type type) =>
        Lineage(type).Concat(type.GetInterfaces()).SelectMany(owner =>
            Members(owner, BindingFlags.Instance, inInterface: owner.IsInterface && owner != type).Concat(Operators(owner, type)))
        .Concat(CoreTable.For(type));

    /// <summary>What a <see cref="Type"/> as the receiver answers to: static members, and <c>new</c>.</summary>
    public static IEnumerable<Candidate> OfClass(Type type) => Lineage(type).SelectMany(owner => Members(owner, BindingFlags.Static, inInterface: false))
        .Concat(type.GetConstructors(Declared | BindingFlags.Instance).Where(each => !type.IsAbstract && Overload.CanBox(type) && Overload.IsCallable(each))
            .Select(each => new Candidate("new", new(each, each.IsPublic), Rank.Core, IsListed: true)));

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

    private static List<Candidate> Members(Type owner, BindingFlags kind, bool inInterface)
    {
        List<Candidate> found = [];

        // An explicit implementation has a dot in its name, and is reached through its interface instead.
        bool IsNamed(MemberInfo member) => !member.Name.AsSpan().ContainsAny('.', '<');
        bool IsPublic(MethodInfo method) => method.IsPublic && (!inInterface || IsPublicInterface(owner)) && !IsInitOnly(method);
        void Add(string exact, IEnumerable<string> spellings, Overload overload)
        {
            found.Add(new(exact, overload, inInterface ? Rank.ExactInInterface : Rank.Exact, IsListed: false));
            found.AddRange(spellings.Select((name, i) => new Candidate(name, overload, inInterface ? Rank.SpelledInInterface : Rank.Spelled, IsListed: i == 0)));
        }

        foreach (MethodInfo method in owner.GetMethods(Declared | kind).Where(method => IsNamed(method) && !method.IsSpecialName && Overload.IsCallable(method)))
        {
            if (method.GetBaseDefinition().DeclaringType != typeof(DynamicObject))
                Add(method.Name, RubyNames.OfReader(method.Name, method.ReturnType, isMethod: true), new(method, IsPublic(method)));
        }

        foreach (PropertyInfo property in owner.GetProperties(Declared | kind).Where(IsNamed))
        {
            bool isIndexer = property.GetIndexParameters().Length > 0;
            if (property.GetMethod is { } getter && Overload.IsCallable(getter))
            {
                Add(isIndexer ? "[]" : property.Name, isIndexer ? ["[]"] : RubyNames.OfReader(property.Name, property.PropertyType, isMethod: false), new(getter, IsPublic(getter)));
                if (property.Name is "Count" or "Length")
                    found.AddRange(((string[])["length", "size"]).Select(name => new Candidate(name, found[^1].Overload, Rank.Core, IsListed: true)).ToList());
            }

            if (property.SetMethod is { } setter && Overload.IsCallable(setter))
                Add(isIndexer ? "[]=" : $"{property.Name}=", [isIndexer ? "[]=" : $"{RubyNames.Snake(property.Name)}="], new(setter, IsPublic(setter)));
        }

        // A public field is as good as a property. The others are instance variables.
        foreach (FieldInfo field in owner.GetFields(BindingFlags.DeclaredOnly | BindingFlags.Public | kind).Where(field => !field.IsSpecialName && Overload.CanBox(field.FieldType)))
        {
            Add(field.Name, RubyNames.OfReader(field.Name, field.FieldType, isMethod: false), new(field, writes: false));
            if (!field.IsInitOnly && !field.IsLiteral)
                Add($"{field.Name}=", [$"{RubyNames.Snake(field.Name)}="], new(field, writes: true));
        }

        // OpenObject's own workings must not keep a name such as :variables from MethodMissing.
        return owner == typeof(OpenObject) ? found.FindAll(candidate => candidate.Overload.IsPublic) : found;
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
