using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Nomen.AspNetCore;

/// <summary>Lists the allowed symbols of route, query, header and form parameters, and of bodies that are no model.</summary>
internal sealed class ParameterChoices : IOpenApiOperationTransformer
{
    public Task TransformAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        foreach (ApiParameterDescription parameter in context.Description.ParameterDescriptions)
        {
            if (AllowedBy(parameter) is not { } allowed)
                continue;

            foreach (OpenApiSchema schema in SchemasOf(parameter, operation).OfType<OpenApiSchema>())
                SymbolSchemas.Restrict(schema, allowed);
        }

        return Task.CompletedTask;
    }

    // In MVC, a parameter of the API may be a property of the action's parameter.
    private static SymbolSet? AllowedBy(ApiParameterDescription parameter) =>
        parameter.ModelMetadata?.ValidatorMetadata.OfType<AllowedSymbolsAttribute>().FirstOrDefault()?.Allowed
        ?? SymbolSchemas.AllowedBy((parameter.ParameterDescriptor as IParameterInfoParameterDescriptor)?.ParameterInfo);

    private static IEnumerable<IOpenApiSchema?> SchemasOf(ApiParameterDescription parameter, OpenApiOperation operation)
    {
        IEnumerable<IOpenApiSchema?> bodies = operation.RequestBody?.Content?.Values.Select(media => media.Schema) ?? [];
        if (parameter.Source == BindingSource.Body)
            return bodies;

        // Minimal APIs call every part of a form a file.
        return parameter.Source == BindingSource.Form || parameter.Source == BindingSource.FormFile
            ? bodies.SelectMany(form => FieldsOf(form, parameter.Name))
            : operation.Parameters?.Where(each => each.Name == parameter.Name).Select(each => each.Schema) ?? [];
    }

    // A form of several parameters has a part for each.
    private static IEnumerable<IOpenApiSchema?> FieldsOf(IOpenApiSchema? form, string name) =>
    [
        .. form?.Properties?.Where(field => field.Key == name).Select(field => field.Value) ?? [],
        .. form?.AllOf?.SelectMany(part => FieldsOf(part, name)) ?? [],
    ];
}
