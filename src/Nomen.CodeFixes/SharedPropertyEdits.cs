using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace Nomen.CodeFixes;

/// <summary>The edits of <see cref="SharedPropertyFix"/> in one file. They are of text, so the user's layout and comments stay.</summary>
internal sealed class SharedPropertyEdits(SemanticModel model, SourceText text)
{
    /// <summary>A set, since every property of a type makes that type partial.</summary>
    public HashSet<TextChange> Changes { get; } = [];

    /// <param name="place">The name of a property or a parameter.</param>
    /// <param name="parameters">The parameters that need properties of their own, with spaces between them.</param>
    public void Mend(Location place, string parameters)
    {
        SyntaxNode target = model.SyntaxTree.GetRoot().FindNode(place.SourceSpan);
        if (target is PropertyDeclarationSyntax property && property.AttributeLists.SelectMany(list => list.Attributes).Any(IsShared))
            MendProperty(property);
        else if (target is ParameterSyntax { Parent.Parent: RecordDeclarationSyntax record })
            DeclareProperties(record, parameters.Split(' '));
        else
            return;

        foreach (TypeDeclarationSyntax type in target.Ancestors().OfType<TypeDeclarationSyntax>().Where(type => !IsPartial(type)))
            Insert(type.Keyword.SpanStart, "partial ");
    }

    private static bool IsPartial(MemberDeclarationSyntax member) => member.Modifiers.Any(SyntaxKind.PartialKeyword);

    private static bool IsMutableStruct(INamedTypeSymbol type) => type is { IsValueType: true, IsReadOnly: false };

    private static bool HasFixedFields(INamedTypeSymbol type) =>
        type.GetAttributes().Any(each => each.AttributeClass?.Name is "SerializableAttribute" or "StructLayoutAttribute");

    private static bool Targets(AttributeListSyntax list, string target) => list.Target?.Identifier.ValueText == target;

    private bool IsShared(AttributeSyntax attribute) => model.GetTypeInfo(attribute).Type?.Name == "SharedStringAttribute";

    private void MendProperty(PropertyDeclarationSyntax syntax)
    {
        IPropertySymbol property = model.GetDeclaredSymbol(syntax)!;
        if (!IsPartial(syntax))
        {
            Insert(syntax.Type.SpanStart, "partial ");

            // An automatic getter is read-only without saying so.
            AccessorDeclarationSyntax getter = syntax.AccessorList!.Accessors.First(each => each.IsKind(SyntaxKind.GetAccessorDeclaration));
            bool saysSo = syntax.Modifiers.Concat(getter.Modifiers).Any(modifier => modifier.IsKind(SyntaxKind.ReadOnlyKeyword));
            if (IsMutableStruct(property.ContainingType) && !property.IsStatic && !saysSo)
                Insert(getter.Keyword.SpanStart, "readonly ");
        }

        if (syntax.Initializer is not { Value: var value })
            return;

        // Where the compiler's field is part of a format or has attributes, it stays, and so does its initializer.
        bool keepsField = syntax.AttributeLists.Any(list => Targets(list, "field")) || HasFixedFields(property.ContainingType);
        if (!keepsField)
            Changes.Add(new(TextSpan.FromBounds(syntax.AccessorList!.Span.End, syntax.Span.End), FieldFor(syntax, property, value)));
        else if (Shared(value) != value.ToString())
            Changes.Add(new(value.Span, Shared(value)));
    }

    // The field stands where the initializer stood, so initializers run in the same order.
    private string FieldFor(PropertyDeclarationSyntax syntax, IPropertySymbol property, ExpressionSyntax value)
    {
        // The generated field starts as null too.
        if (model.GetConstantValue(value) is { HasValue: true, Value: null })
            return "";

        string modifier = property.IsStatic ? "static " : property.SetMethod!.IsInitOnly ? "readonly " : "";
        return $"{NewLine(syntax)}{Indent(syntax)}private {modifier}{syntax.Type} _shared{property.Name} = {Shared(value)};";
    }

    private string Shared(ExpressionSyntax value)
    {
        ISymbol? source = model.GetSymbolInfo(value).Symbol;
        bool isOneObject = model.GetConstantValue(value).HasValue || source is IFieldSymbol { IsStatic: true, IsReadOnly: true };
        if (isOneObject || source?.ContainingType?.Name == "SharedString")
            return value.ToString();

        // Without its own type, a value could go to any overload.
        bool isString = model.GetTypeInfo(value).Type?.SpecialType == SpecialType.System_String;
        bool isTyped = isString && value is not ImplicitObjectCreationExpressionSyntax;
        string type = model.Compilation.GetTypeByMetadataName("Nomen.SharedString")!.ToMinimalDisplayString(model, value.SpanStart);
        return $"{type}.Of({(isTyped ? value.ToString() : $"(string)({value})")})";
    }

    // At the top of the body, these properties keep the places that the compiler gave them.
    private void DeclareProperties(RecordDeclarationSyntax record, string[] names)
    {
        INamedTypeSymbol type = model.GetDeclaredSymbol(record)!;
        string start = $"{NewLine(record)}{Indent(record)}";
        string members = string.Concat(record.ParameterList!.Parameters
            .Where(parameter => names.Contains(parameter.Identifier.ValueText))
            .Select(parameter => $"{start}    {MoveToProperty(parameter, type)}"));
        if (members.Length == 0)
            return;

        if (record.OpenBraceToken.IsKind(SyntaxKind.None))
            Changes.Add(new(record.SemicolonToken.Span, $"{start}{{{members}{start}}}"));
        else
            Insert(record.OpenBraceToken.Span.End, members);
    }

    private string MoveToProperty(ParameterSyntax parameter, INamedTypeSymbol record)
    {
        string attributes = "";
        foreach (AttributeListSyntax list in parameter.AttributeLists)
        {
            bool movesWhole = Targets(list, "property") || Targets(list, "field");
            List<AttributeSyntax> moved = [.. list.Attributes.Where(attribute => movesWhole || IsShared(attribute))];
            if (moved.Count == 0)
                continue;

            attributes += $"[{(Targets(list, "field") ? "field: " : "")}{string.Join(", ", moved)}] ";
            string kept = string.Join(", ", list.Attributes.Except(moved));
            var span = TextSpan.FromBounds(list.SpanStart, list.FullSpan.End);
            Changes.Add(new(span, kept.Length > 0 ? $"[{kept}] " : ""));
        }

        var property = (IPropertySymbol)record.GetMembers(parameter.Identifier.ValueText)[0];
        string modifiers = property.IsOverride ? "public override" : "public", name = parameter.Identifier.Text;
        string getter = IsMutableStruct(record) ? "readonly get" : "get";
        string setter = property.SetMethod!.IsInitOnly ? "init" : "set";
        return parameter.AttributeLists.SelectMany(list => list.Attributes).Any(IsShared)
            ? $"{attributes}{modifiers} partial {parameter.Type} {name} {{ {getter}; {setter}; }}"
            : $"{attributes}{modifiers} {parameter.Type} {name} {{ get; {setter}; }} = {name};";
    }

    private void Insert(int position, string addition) => Changes.Add(new(new(position, 0), addition));

    private string Indent(SyntaxNode node) =>
        string.Concat(text.Lines.GetLineFromPosition(node.SpanStart).ToString().TakeWhile(char.IsWhiteSpace));

    private string NewLine(SyntaxNode node)
    {
        TextLine line = text.Lines[Math.Max(0, text.Lines.IndexOf(node.SpanStart) - 1)];
        return line.EndIncludingLineBreak - line.End == 2 ? "\r\n" : "\n";
    }
}
