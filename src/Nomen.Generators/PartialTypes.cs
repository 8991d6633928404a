using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nomen.Generators;

/// <summary>What it takes to add a part to a user's type.</summary>
internal static class PartialTypes
{
    public static bool IsPartial(this MemberDeclarationSyntax member) => member.Modifiers.Any(SyntaxKind.PartialKeyword);

    /// <summary>The first line of another part of this type.</summary>
    public static string Header(this TypeDeclarationSyntax type)
    {
        string keyword = type.IsKind(SyntaxKind.RecordStructDeclaration) ? "record struct" : type.Keyword.Text;
        IEnumerable<TypeParameterSyntax> parameters = type.TypeParameterList?.Parameters ?? [];
        string list = string.Join(", ", parameters.Select(each => $"{each.VarianceKeyword.Text} {each.Identifier.Text}".Trim()));
        return $"partial {keyword} {type.Identifier.Text}{(list.Length > 0 ? $"<{list}>" : "")}";
    }

    /// <summary>Whether a member was generated. An analyzer sees such members, and must not take them for the user's.</summary>
    public static bool IsInFile(this ISymbol member, string suffix) =>
        member.Locations.Any(location => location.SourceTree?.FilePath.EndsWith(suffix, StringComparison.Ordinal) == true);
}
