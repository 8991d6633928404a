using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators;

/// <summary>Recognises Nomen's types and calls in the code being compiled.</summary>
internal static class KnownApi
{
    public const string SymbolsAttribute = "Nomen.SymbolsAttribute";

    public static bool IsNomen(this ITypeSymbol? type, string name) =>
        type is { ContainingType: null, ContainingNamespace: { Name: "Nomen", ContainingNamespace.IsGlobalNamespace: true } }
        && type.Name == name;

    public static bool IsSymbol(this ITypeSymbol? type) => type.IsNomen("Symbol");

    /// <summary>Whether something is declared in this namespace, or in one inside it.</summary>
    /// <remarks>It is asked about every call of a project, so it makes no strings.</remarks>
    public static bool IsIn(this ISymbol symbol, string space)
    {
        for (INamespaceSymbol? inner = symbol.ContainingNamespace; inner is { IsGlobalNamespace: false }; inner = inner.ContainingNamespace)
        {
            if (IsNamed(inner, space.AsSpan()))
                return true;
        }

        return false;

        static bool IsNamed(INamespaceSymbol inner, ReadOnlySpan<char> name)
        {
            int dot = name.LastIndexOf('.');
            INamespaceSymbol outer = inner.ContainingNamespace;
            return name.Slice(dot + 1).SequenceEqual(inner.Name.AsSpan())
                && (outer.IsGlobalNamespace ? dot < 0 : dot > 0 && IsNamed(outer, name.Slice(0, dot)));
        }
    }

    /// <summary>The type, its base classes and its interfaces.</summary>
    public static IEnumerable<INamedTypeSymbol> Ancestry(this INamedTypeSymbol type)
    {
        for (INamedTypeSymbol? each = type; each is not null; each = each.BaseType)
            yield return each;

        foreach (INamedTypeSymbol each in type.AllInterfaces)
            yield return each;
    }

    public static bool IsSymbolMethod(this IMethodSymbol method, string name) => method.Name == name && method.ContainingType.IsSymbol();

    public static AttributeData? SetAttribute(this ITypeSymbol type) =>
        type.GetAttributes().FirstOrDefault(attribute => attribute.AttributeClass.IsNomen("SymbolsAttribute"));

    public static IOperation Unconverted(this IOperation operation) =>
        operation is IConversionOperation conversion
        && conversion.OperatorMethod is null or { ContainingType.Name: "String" or "Span" or "ReadOnlySpan" }
            ? conversion.Operand.Unconverted()
            : operation;

    /// <summary>The text that <c>Symbol.Of(text)</c> or <c>text.ToSymbol()</c> is given, if this is such a call.</summary>
    public static IOperation? InternedText(this IOperation operation) =>
        operation.Unconverted() is IInvocationOperation { Arguments: [var text], TargetMethod: var method }
        && (method.IsSymbolMethod("Of") || (method.Name == "ToSymbol" && method.ContainingType.IsNomen("SymbolExtensions")))
            ? text.Value.Unconverted()
            : null;

    /// <summary>The value of a string constant or a u8 literal.</summary>
    public static string? ConstantText(this IOperation operation) => operation.Unconverted() switch
    {
        IUtf8StringOperation utf8 => utf8.Value,
        IBinaryOperation { Type.Name: "ReadOnlySpan", OperatorKind: BinaryOperatorKind.Add, OperatorMethod: null } sum
            when sum.LeftOperand.ConstantText() is { } left && sum.RightOperand.ConstantText() is { } right => left + right,
        var other => other.ConstantValue.Value as string,
    };

    /// <summary>Sees through a local variable that is never assigned after its declaration.</summary>
    public static IOperation Origin(this IOperation operation)
    {
        if (operation.Unconverted() is not ILocalReferenceOperation { Local: var local })
            return operation.Unconverted();

        IOperation? initial = null;
        foreach (IOperation each in operation.Root().Descendants())
        {
            if (each is IVariableDeclaratorOperation declarator && Same(declarator.Symbol, local))
                initial = declarator.GetVariableInitializer()?.Value;
            else if (each is ILocalReferenceOperation use && Same(use.Local, local) && IsWritten(use))
                return operation;
        }

        return (initial ?? operation).Unconverted();
    }

    public static IEnumerable<IOperation> Uses(this ILocalReferenceOperation variable) =>
        variable.Root().Descendants().Where(each => each is ILocalReferenceOperation use && Same(use.Local, variable.Local));

    public static IOperation Root(this IOperation operation)
    {
        while (operation.Parent is not null)
            operation = operation.Parent;

        return operation;
    }

    public static bool IsInExpressionTree(this IOperation? operation) => operation switch
    {
        null => false,
        IAnonymousFunctionOperation { Parent.Type: { } converted } when converted.IsIn("System.Linq.Expressions") => true,
        _ => operation.Parent.IsInExpressionTree(),
    };

    public static bool IsWritten(this IOperation operation) => operation.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == operation,
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation tuple => tuple.IsWritten(),
        _ => false,
    };

    public static bool Same(ISymbol? left, ISymbol? right) => SymbolEqualityComparer.Default.Equals(left, right);
}
