using System.ComponentModel;

namespace Nomen.Sharing;

/// <summary>What <see cref="SharedString.ShareAll"/> does with the objects of a type.</summary>
internal enum Access
{
    /// <summary>Its strings are shared.</summary>
    Open,

    /// <summary>It is left alone, with all that is reached only through it.</summary>
    Closed,

    /// <summary>It compares strings by reference, so those in it must not be swapped anywhere.</summary>
    ByReference,
}

/// <summary>Says where the walk stops. Types are known by name, so that asking loads no assembly.</summary>
internal static class Borders
{
    // The first row that a type's full name starts with decides. Of .NET's own types, only those that hold plain data are
    // open: the rest may lead to the whole process, or rely on a string's identity, as ReadOnlyMemory does for its equality.
    private static readonly (Access Access, string[] Prefixes)[] Rules =
    [
        (Access.Closed, ["System.Xml.Linq.XName,", "System.Xml.Linq.XNamespace,", "Nomen.Symbol,"]),
        (Access.Closed, ["System.Linq.Expressions.", "System.Data.Common.Db"]),
        (Access.Open, ["System.Collections.", "System.Linq.", "System.Dynamic.", "System.ComponentModel.BindingList`"]),
        (Access.Open, ["System.Data.", "System.Xml.Linq.", "System.Text.Json.Nodes."]),
        (Access.Open, ["System.Object,", "System.ValueType,", "System.MarshalByRefObject,"]),
        (Access.Open, ["System.ComponentModel.MarshalByValueComponent,"]),
        (Access.Open, ["System.Nullable`", "System.Tuple`", "System.ValueTuple`", "System.Lazy`", "System.ArraySegment`"]),
        (Access.Open, ["System.Runtime.CompilerServices.StrongBox`", "System.Runtime.CompilerServices.InlineArray"]),
        (Access.Open, ["Microsoft.Extensions.Caching.Memory.", "Microsoft.Extensions.Primitives.StringValues,"]),
        (Access.ByReference, ["System.Xml.", "MS.Internal.Xml.", "System.Runtime.CompilerServices.ConditionalWeakTable`2,"]),
        (Access.Closed, ["System.", "Microsoft.Win32."]),
        (Access.Closed, ["Microsoft.Extensions.", "Microsoft.AspNetCore.", "Microsoft.EntityFrameworkCore."]),
    ];

    /// <summary>A class is open only if its base classes are too.</summary>
    public static Access Of(Type type)
    {
        if (type.IsArray)
            return Access.Open;

        // A DataTable is a service provider only so that a designer can host it.
        if (type.IsAssignableTo(typeof(IServiceProvider)) && !type.IsAssignableTo(typeof(MarshalByValueComponent)))
            return Access.Closed;

        for (Type? each = type; each is not null; each = each.BaseType)
        {
            if (ByName(NameOf(each)) is not Access.Open and var access)
                return access;
        }

        return Access.Open;
    }

    /// <summary>Whether a type is one of .NET's collections, or a part of one.</summary>
    public static bool IsCollectionPart(Type type) =>
        type.IsArray || type.Namespace == "System.Linq" || NameOf(type).StartsWith("System.Collections.", StringComparison.Ordinal);

    // The comma lets a prefix stand for one whole name.
    private static string NameOf(Type type) => $"{(type.IsGenericType ? type.GetGenericTypeDefinition() : type).FullName},";

    /// <summary>The rule for one type, whatever its base classes. Its name ends in a comma, or in a backtick if it is generic.</summary>
    public static Access ByName(string name)
    {
        foreach (var (access, prefixes) in Rules)
        {
            if (Array.Exists(prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal)))
                return access;
        }

        return Access.Open;
    }
}
