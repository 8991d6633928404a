using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using Microsoft.EntityFrameworkCore.Metadata.Conventions;
using Microsoft.EntityFrameworkCore.Metadata.Conventions.Infrastructure;

namespace Nomen.EntityFrameworkCore;

/// <summary>Gives a symbol's column what the model gives only to those of strings, so that changing the type needs no migration.</summary>
internal sealed class StringConventions : IConventionSetPlugin, IModelFinalizingConvention
{
    private const string SampleName = "Nomen_SampleOfString";

    private static readonly string[] Facets =
    [
        "MaxLength", "Unicode",
        RelationalAnnotationNames.ColumnType, RelationalAnnotationNames.Collation, RelationalAnnotationNames.IsFixedLength,
    ];

    // First, as later conventions look up the columns' types.
    public ConventionSet ModifyConventions(ConventionSet conventionSet)
    {
        conventionSet.ModelFinalizingConventions.Insert(0, this);
        return conventionSet;
    }

    public void ProcessModelFinalizing(IConventionModelBuilder modelBuilder, IConventionContext<IConventionModelBuilder> context)
    {
        IConventionEntityType[] entities = [.. modelBuilder.Metadata.GetEntityTypes()];
        IConventionProperty[] symbols = [.. entities.SelectMany(PropertiesOf).Where(StoresName)];
        if (symbols.Length == 0)
            return;

        foreach (IConventionEntityType root in entities.Where(entity => entity.BaseType is null))
            SizeDiscriminator(root);

        // As for a string, this overrules an attribute, and gives way to the fluent API.
        foreach (var (facet, value) in FacetsOfStrings(entities[0]))
        {
            foreach (IConventionProperty property in symbols)
                property.Builder.HasAnnotation(facet, value, fromDataAnnotation: true);
        }
    }

    private static IEnumerable<IConventionProperty> PropertiesOf(IConventionTypeBase type) =>
        type.GetDeclaredProperties().Concat(type.GetDeclaredComplexProperties().SelectMany(complex => PropertiesOf(complex.ComplexType)));

    private static bool StoresName(IConventionProperty property) =>
        property.ClrType == typeof(Symbol) && property.GetValueConverter() is null && property.GetProviderClrType() is null;

    // What Properties<string>() has set is not public, but it shows on any new property.
    private static (string Facet, object? Value)[] FacetsOfStrings(IConventionEntityType entity)
    {
        IConventionProperty sample = entity.AddProperty(SampleName, typeof(string))!;
        var facets = Facets.Select(sample.FindAnnotation).OfType<IConventionAnnotation>().Select(each => (each.Name, each.Value)).ToArray();
        entity.RemoveProperty(sample);
        return facets;
    }

    // Entity Framework Core makes room for the longest value, rounded up to a Fibonacci number.
    private static void SizeDiscriminator(IConventionEntityType root)
    {
        if (root.FindDiscriminatorProperty() is not { } property || !StoresName(property) || property.IsKey() || property.IsForeignKey())
            return;

        int longest = root.GetDerivedTypesInclusive().Max(type => (type.GetDiscriminatorValue() as Symbol)?.Name.Length ?? 0);
        var (before, size) = (1, 1);
        while (size < longest)
            (before, size) = (size, before + size);

        property.Builder.HasMaxLength(size);
    }
}
