using Microsoft.AspNetCore.OpenApi;
using Nomen;
using Nomen.AspNetCore;

namespace Microsoft.Extensions.DependencyInjection;

/// <summary>Teaches ASP.NET Core's OpenAPI documents about symbols.</summary>
/// <remarks>Thread safety: as for the options.</remarks>
public static class SymbolOpenApiExtensions
{
    /// <summary>
    /// Describes a symbol as a string, a member with <see cref="AllowedSymbolsAttribute"/> as an enum, a set as an array
    /// and a map as an object: <c>services.AddOpenApi(options =&gt; options.UseSymbols())</c>.
    /// </summary>
    /// <returns>The same options.</returns>
    public static OpenApiOptions UseSymbols(this OpenApiOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);

        // Each member may allow other names, so these types cannot share one schema.
        var referenceIdOf = options.CreateSchemaReferenceId;
        options.CreateSchemaReferenceId = type => SymbolSchemas.Describes(type.Type) ? null : referenceIdOf(type);
        return options.AddSchemaTransformer(new SymbolSchemas()).AddOperationTransformer(new ParameterChoices());
    }
}
