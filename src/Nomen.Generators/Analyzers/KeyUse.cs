using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using Nomen.Generators.Literals;

namespace Nomen.Generators.Analyzers;

internal enum KeyRole
{
    Fills,

    /// <summary>Its value is taken.</summary>
    Reads,

    /// <summary>It is only looked for, or removed.</summary>
    Asks,
}

/// <summary>A key that is known at compile time, on a <c>RubyHash</c>.</summary>
/// <param name="Hash">The variable that holds the hash, or else the call of <c>Sym.Hash</c> that makes it.</param>
/// <param name="Name">The key's text.</param>
/// <param name="IsSymbol">Whether it is a symbol rather than a string.</param>
/// <param name="Role">What is done with it.</param>
/// <param name="Key">Where it is written.</param>
/// <param name="IsInInitializer">Whether it is part of making the hash.</param>
internal sealed record KeyUse(object Hash, string Name, bool IsSymbol, KeyRole Role, IOperation Key, bool IsInInitializer)
{
    /// <summary>Where the assignment or the call ends, with the value that it stores.</summary>
    public int End { get; private init; }

    public static IEnumerable<KeyUse> AllOf(IOperation operation)
    {
        if (!IsLiteral(operation))
            return Of(operation) is { } use ? [use] : [];

        object hash = DestinationOf(operation) ?? (object)operation;
        return
            from argument in ((IInvocationOperation)operation).Arguments
            where argument.ArgumentKind == ArgumentKind.Explicit
            select new KeyUse(hash, argument.Parameter!.Name, IsSymbol: true, KeyRole.Fills, argument, IsInInitializer: true);
    }

    public static KeyUse? Of(IOperation operation)
    {
        IOperation? receiver = (operation as IPropertyReferenceOperation)?.Instance ?? (operation as IInvocationOperation)?.Instance;
        if (receiver is not { Type: { Name: "RubyHash" } type } || !type.IsIn("Nomen.Ruby"))
            return null;

        var (key, role) = operation switch
        {
            IPropertyReferenceOperation { Arguments: [var only] } => (only.Value, operation.IsWritten() ? KeyRole.Fills : KeyRole.Reads),
            IInvocationOperation { Arguments: [var first, ..] } call => (FirstOf(first.Value), RoleOf(call)),
            _ => default((IOperation?, KeyRole?)),
        };
        if (key is null || role is null || HolderOf(receiver) is not { } hash || KnownNames.Of(key) is not var (text, isSymbol))
            return null;

        IOperation whole = operation.IsWritten() ? operation.Parent! : operation;
        bool isInInitializer = receiver is IInstanceReferenceOperation;
        return new(hash, text, isSymbol, role.Value, key.Unconverted(), isInInitializer) { End = whole.Syntax.Span.End };
    }

    /// <summary>The variable that holds a hash, or that its initializer is about to fill.</summary>
    public static object? HolderOf(IOperation? hash) => hash switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IPropertyReferenceOperation { Property.IsIndexer: true } => null,
        IMemberReferenceOperation { Instance: null or IInstanceReferenceOperation } member => member.Member,
        IInstanceReferenceOperation => DestinationOf(CreationAround(hash)),
        IInvocationOperation when IsLiteral(hash) => hash,
        _ => null,
    };

    private static bool IsLiteral(IOperation operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "Hash" } method } && method.IsInFile(SymGenerator.FileName);

    private static KeyRole? RoleOf(IInvocationOperation call) => call.TargetMethod.Name switch
    {
        "Add" or "TryAdd" => KeyRole.Fills,
        "TryGetValue" or "Fetch" or "Dig" => KeyRole.Reads,
        "Remove" when call.Arguments.Length > 1 => KeyRole.Reads,
        "Remove" or "ContainsKey" => KeyRole.Asks,
        _ => null,
    };

    private static IOperation? FirstOf(IOperation argument) =>
        argument.Unconverted() is ICollectionExpressionOperation path ? path.Elements.FirstOrDefault() : argument;

    private static IOperation? CreationAround(IOperation? inInitializer) =>
        inInitializer is null or IObjectCreationOperation ? inInitializer : CreationAround(inInitializer.Parent);

    private static object? DestinationOf(IOperation? creation) => creation?.Parent switch
    {
        IConversionOperation or IVariableInitializerOperation => DestinationOf(creation.Parent),
        ISimpleAssignmentOperation assignment => HolderOf(assignment.Target),
        IVariableDeclaratorOperation declarator => declarator.Symbol,
        _ => null,
    };
}
