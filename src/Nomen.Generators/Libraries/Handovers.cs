using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Libraries;

/// <summary>The ways in which a call hands types to a library.</summary>
internal static class Handovers
{
    private static readonly Regex Hole = new(@"\{\{|\{(?<prefix>[@$]?)(?<name>\w+)[^}]*\}");

    /// <summary>Any call into a namespace hands over its type arguments and its arguments.</summary>
    public static Func<IInvocationOperation, IEnumerable<ITypeSymbol?>> AnyCallTo(string space) =>
        call => call.TargetMethod.IsIn(space) ? AllTypesOf(call) : [];

    /// <summary>The types that the configuration binder is asked to fill.</summary>
    public static IEnumerable<ITypeSymbol?> Bound(IInvocationOperation call) => call.TargetMethod.ContainingType.Name
        is "ConfigurationBinder" or "OptionsConfigurationServiceCollectionExtensions" or "OptionsBuilderConfigurationExtensions"
        ? AllTypesOf(call)
        : [];

    /// <summary>The same, where generated code does the binding, as under Native AOT and trimming.</summary>
    public static IEnumerable<ITypeSymbol?> BoundByGenerator(IInvocationOperation call)
    {
        call.Syntax.SyntaxTree.Options.Features.TryGetValue("InterceptorsNamespaces", out string? namespaces);
        return namespaces?.Contains("Microsoft.Extensions.Configuration.Binder.SourceGeneration") == true ? Bound(call) : [];
    }

    /// <summary>What a minimal API's handler takes and gives.</summary>
    public static IEnumerable<ITypeSymbol?> Endpoint(IInvocationOperation call)
    {
        if (call.TargetMethod.ContainingType.Name != "EndpointRouteBuilderExtensions")
            return [];

        var handler = call.Arguments.Select(argument => argument.Value.Unconverted()).OfType<IDelegateCreationOperation>().FirstOrDefault();
        return handler?.Target switch
        {
            IAnonymousFunctionOperation lambda => Signature(lambda.Symbol),
            IMethodReferenceOperation method => Signature(method.Method),
            _ => [],
        };
    }

    /// <summary>What an endpoint takes and gives, apart from the services that it asks for.</summary>
    public static IEnumerable<ITypeSymbol?> Signature(IMethodSymbol endpoint) => endpoint.Parameters
        .Select(parameter => parameter.Type)
        .Where(type => type.TypeKind != TypeKind.Interface || type is INamedTypeSymbol { IsGenericType: true, Name: not "ILogger" })
        .Append(endpoint.ReturnType);

    /// <summary>The arguments for the <c>{@Name}</c> holes of a message template.</summary>
    public static IEnumerable<ITypeSymbol?> Destructured(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (!method.IsIn("Serilog") && !(method.IsIn("Microsoft.Extensions.Logging") && UsesSerilog(call)))
            return [];

        if (call.Arguments.Any(argument => argument is { Parameter.Name: "destructureObjects", Value.ConstantValue.Value: true }))
            return AllTypesOf(call);

        var rest = call.Arguments.SkipWhile(argument => argument.Parameter?.Name is not ("messageTemplate" or "message")).ToList();
        if (rest.FirstOrDefault()?.Value.ConstantText() is not { } template)
            return [];

        IOperation[] values = [.. rest.Skip(1).SelectMany(argument => Spread(argument.Value))];
        return Hole.Matches(template).Cast<Match>()
            .Where(hole => hole.Groups["name"].Success)
            .Select((hole, position) => (hole, Index: int.TryParse(hole.Groups["name"].Value, out int numbered) ? numbered : position))
            .Where(each => each.hole.Groups["prefix"].Value == "@")
            .Select(each => values.ElementAtOrDefault(each.Index)?.Unconverted().Type);
    }

    /// <summary>The types that an argument stands for: that of a <c>typeof</c>, or else its own.</summary>
    public static IEnumerable<ITypeSymbol?> TypesOf(IEnumerable<IArgumentOperation> arguments) => arguments
        .SelectMany(argument => Spread(argument.Value))
        .Select(value => value.Unconverted() is ITypeOfOperation named ? named.TypeOperand : value.Unconverted().Type);

    private static IEnumerable<ITypeSymbol?> AllTypesOf(IInvocationOperation call) =>
        TypesOf(call.Arguments).Concat(call.TargetMethod.TypeArguments).Concat(call.TargetMethod.ContainingType.TypeArguments);

    private static ImmutableArray<IOperation> Spread(IOperation argument) => argument.Unconverted() switch
    {
        IArrayCreationOperation { Initializer: { } items } => items.ElementValues,
        ICollectionExpressionOperation items => items.Elements,
        _ => [argument],
    };

    private static bool UsesSerilog(IOperation call) => call.SemanticModel?.Compilation.GetTypeByMetadataName("Serilog.Log") is not null;
}
