using System.Diagnostics.CodeAnalysis;
using System.Dynamic;
using System.Reflection;
using Nomen.Dispatch.Overloads;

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

    public static IEnumerable<Candidate> OfInstances(Type type)
    {
        IEnumerable<Type> owners = Lineage(type).Concat(type.GetInterfaces());
        IEnumerable<Candidate> own = owners.SelectMany(owner => Members(owner, type, BindingFlags.Instance).Concat(Operators(owner, type)));
        return own.Concat(CoreNames.For(type));
    }

    /// <summary>What a <see cref="Type"/> as the receiver answers to: static members, and <c>new</c>.</summary>
    public static IEnumerable<Candidate> OfClass(Type type) =>
        Lineage(type).SelectMany(owner => Members(owner, type, BindingFlags.Static)).Concat(Constructors(type));

    /// <summary>The names of the public members that cannot be called by name.</summary>
    public static IEnumerable<string> Unreachable(Type type, bool isStatic) =>
        from method in type.GetMethods(BindingFlags.Public | BindingFlags.FlattenHierarchy | KindOf(isStatic))
        where !DeclaredMembers.IsReachable(method)
        where method.DeclaringType is { IsArray: false } owner && owner != typeof(DynamicObject) && owner != typeof(OpenObject)
        let exact = method is { IsSpecialName: true, Name: ['g', 'e', 't', '_', .. var property] } ? property : method.Name
        from name in RubyNames.OfReader(exact, method.ReturnType, takesBang: type != typeof(Symbol)).Append(exact)
        select name;

    public static IEnumerable<FieldInfo> Fields(Type type, bool isStatic) => Lineage(type).Where(owner => owner != typeof(OpenObject))
        .SelectMany(owner => owner.GetFields(Declared | KindOf(isStatic)))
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

    private static BindingFlags KindOf(bool isStatic) => isStatic ? BindingFlags.Static : BindingFlags.Instance;

    private static List<Candidate> Members(Type owner, Type receiver, BindingFlags kind) =>
        new DeclaredMembers(owner, receiver, kind).Find();

    private static IEnumerable<Candidate> Constructors(Type type) =>
        from constructor in type.GetConstructors(Declared | BindingFlags.Instance)
        where !type.IsAbstract && Overload.CanBox(type) && Overload.IsCallable(constructor)
        select new Candidate("new", new(constructor, constructor.IsPublic), Rank.Core, IsListed: true);

    private static IEnumerable<Candidate> Operators(Type owner, Type receiver) =>
        from method in owner.GetMethods(BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.Static)
        let name = RubyNames.OfOperator(method)
        where name is not null && method.IsSpecialName && !method.IsVirtual && Overload.IsCallable(method)
        let overload = new Overload(method, isPublic: true, takesReceiver: true)
        where overload.ReceiverParameter!.IsAssignableFrom(receiver)
        select new Candidate(name, overload, Rank.Spelled, IsListed: true);
}
