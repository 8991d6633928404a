using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators.Sharing;

/// <summary>Reads what must be generated for one declaration of a type.</summary>
internal sealed class SharedReader(TypeDeclarationSyntax syntax, INamedTypeSymbol type, SemanticModel model)
{
    /// <summary>The first parameter or property with the attribute.</summary>
    public SyntaxNode? FirstMarked() =>
        (SyntaxNode?)syntax.ParameterList?.Parameters.FirstOrDefault(IsMarked)
        ?? syntax.Members.OfType<PropertyDeclarationSyntax>().FirstOrDefault(IsMarked);

    /// <returns>Null if nothing in it can be shared.</returns>
    public SharedPart? Read()
    {
        IEnumerable<SharedProperty> declared = syntax.Members.OfType<PropertyDeclarationSyntax>().Where(IsSound).Select(Property);
        List<SharedProperty> properties = [.. Parameters(), .. declared];
        if (properties.Count == 0)
            return null;

        List<SyntaxNode> scopes = [.. syntax.AncestorsAndSelf().Reverse()];
        string hint = HintName.For(type.Name, $"{type.ToDisplayString()}.{properties[0].Name}", SharedEmitter.Suffix);
        return new(hint, string.Concat(scopes.Select(Opening)), scopes.Count - 1, new(properties));
    }

    private static string Opening(SyntaxNode scope) => scope switch
    {
        CompilationUnitSyntax file => Lines(file.Externs) + Lines(file.Usings.Where(each => each.GlobalKeyword.IsKind(SyntaxKind.None))),
        BaseNamespaceDeclarationSyntax space => $"namespace {space.Name}\n{{\n{Lines(space.Externs)}{Lines(space.Usings)}",
        _ => $"{((TypeDeclarationSyntax)scope).Header()}\n{{\n",
    };

    private static string Lines(IEnumerable<SyntaxNode> nodes) => string.Concat(nodes.Select(node => $"{node}\n"));

    private static string Words(IEnumerable<SyntaxToken> tokens) => string.Join(" ", tokens.Select(token => token.Text));

    private static string Accessor(PropertyDeclarationSyntax property, bool isGetter)
    {
        SyntaxList<AccessorDeclarationSyntax> both = property.AccessorList!.Accessors;
        AccessorDeclarationSyntax accessor = both.First(each => each.IsKind(SyntaxKind.GetAccessorDeclaration) == isGetter);
        return Words([.. accessor.Modifiers, accessor.Keyword]);
    }

    private static bool Targets(AttributeListSyntax list, string target) => list.Target?.Identifier.ValueText == target;

    private bool IsMarked(ParameterSyntax parameter) => parameter.AttributeLists.AnyIsShared(model);

    private bool IsMarked(PropertyDeclarationSyntax property) => property.AttributeLists.AnyIsShared(model);

    private bool IsSound(PropertyDeclarationSyntax property) => IsMarked(property) && SharedFaults.Of(property, model) is null;

    private SharedProperty Property(PropertyDeclarationSyntax property)
    {
        IPropertySymbol symbol = model.GetDeclaredSymbol(property)!;
        Storage storage = StorageOf(symbol.Name, property.AttributeLists, property.Initializer is not null);
        string getter = Accessor(property, isGetter: true), setter = Accessor(property, isGetter: false);
        return new(symbol.Name, Words(property.Modifiers), property.Type.ToString(), getter, setter, storage, IsAnnotated(property))
        {
            IsStatic = symbol.IsStatic,
            StartsAsParameter = property.Initializer is null && Positional.IsReplacedBy(symbol),
        };
    }

    private IEnumerable<SharedProperty> Parameters()
    {
        List<ParameterSyntax> parameters = syntax is RecordDeclarationSyntax record ? Positional.FromFirstShared(record, type, model) : [];
        bool isSound = parameters.Where(IsMarked).All(parameter => SharedFaults.Of(parameter, model) is null);
        return isSound ? parameters.Select(Parameter) : [];
    }

    private SharedProperty Parameter(ParameterSyntax parameter)
    {
        string name = parameter.Identifier.ValueText;
        var property = (IPropertySymbol)type.GetMembers(name)[0];
        Storage storage = IsMarked(parameter) ? StorageOf(name, parameter.AttributeLists, hasInitializer: false) : Storage.Automatic;

        // The compiler drops these attributes once it no longer makes the property.
        var head = new StringBuilder(Summary(name));
        foreach (AttributeListSyntax list in parameter.AttributeLists.Where(list => Targets(list, "property") || Targets(list, "field")))
            head.Append($"{list}\n    ");

        head.Append(property.IsOverride ? "public override" : "public");
        string getter = type is { IsValueType: true, IsReadOnly: false } ? "readonly get" : "get";
        string setter = property.SetMethod!.IsInitOnly ? "init" : "set";
        return new(name, head.ToString(), parameter.Type!.ToString(), getter, setter, storage, IsAnnotated(parameter))
        {
            StartsAsParameter = true,
        };
    }

    // The compiler documents a positional property with its parameter's text, which OpenAPI shows.
    private string Summary(string parameter)
    {
        XmlElementSyntax? element = syntax.GetLeadingTrivia()
            .SelectMany(trivia => trivia.GetStructure()?.ChildNodes().OfType<XmlElementSyntax>() ?? [])
            .FirstOrDefault(each => each.StartTag.Name.LocalName.Text == "param" && Names(each, parameter));
        IEnumerable<string> text = element?.Content.SelectMany(node => node.DescendantTokens()).Select(TextOf) ?? [];
        return element is null ? "" : $"/// <summary>{string.Concat(text)}</summary>\n    ";

        static bool Names(XmlElementSyntax element, string name) =>
            element.StartTag.Attributes.OfType<XmlNameAttributeSyntax>().Any(each => each.Identifier.Identifier.ValueText == name);

        static string TextOf(SyntaxToken token) => token.IsKind(SyntaxKind.XmlTextLiteralNewLineToken)
            ? " "
            : (token.LeadingTrivia.Any(SyntaxKind.WhitespaceTrivia) ? " " : "") + token.Text;
    }

    private Storage StorageOf(string name, SyntaxList<AttributeListSyntax> attributes, bool hasInitializer)
    {
        // The names and the order of these types' fields are part of a format.
        bool hasFixedFields = type.GetAttributes()
            .Any(each => each.AttributeClass?.Name is "SerializableAttribute" or "StructLayoutAttribute");
        if (hasInitializer || attributes.Any(list => Targets(list, "field")))
            return Storage.CompilerField;

        return !type.GetMembers(SharedProperty.FieldFor(name)).IsEmpty ? Storage.OwnField
            : hasFixedFields ? Storage.CompilerField
            : Storage.GeneratedField;
    }

    private bool IsAnnotated(SyntaxNode node) => model.GetNullableContext(node.Span.End - 1).AnnotationsEnabled();
}
