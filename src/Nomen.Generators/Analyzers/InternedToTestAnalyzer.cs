using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Analyzers;

/// <summary>Finds <c>set.Contains(Symbol.Of(text))</c>, also through a variable that has no other use.</summary>
/// <remarks>The further locations are the text and the whole test.</remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
internal sealed class InternedToTestAnalyzer() : CallAnalyzer(Rules.InternedToTest)
{
    protected override Diagnostic? Check(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (SoughtBy(call) is not { } sought)
            return null;

        IOperation interning = sought.Origin();
        if (interning.InternedText() is not { } text || text.Origin().ConstantText() is not null)
            return null;

        if ((sought is ILocalReferenceOperation variable && variable.Uses().Count() > 1) || IsAlsoKept(text))
            return null;

        bool takesText = TakesText(method.ContainingType, text);
        if (!takesText && !IsCollection(method.ContainingType))
            return null;

        // Symbol.Of formats in the invariant culture, and a plain string does not.
        bool canPassText = sought == interning && !text.Type.IsNomen("SymbolInterpolationHandler");
        string mend = canPassText ? MendFor(method, takesText) : "None";
        return Diagnostic.Create(
            Rules.InternedToTest,
            interning.Syntax.GetLocation(),
            [text.Syntax.GetLocation(), call.Syntax.GetLocation()],
            Hint("Mend", mend),
            takesText ? "pass the text itself" : "use Symbol.TryGet, since a name that is no symbol is in no collection");
    }

    private static bool TakesText(INamedTypeSymbol owner, IOperation text)
    {
        bool isSet = owner.IsNomen("SymbolSet") || owner.SetAttribute() is not null;
        return isSet || (owner.IsNomen("IndifferentMap") && text.Type?.SpecialType == SpecialType.System_String);
    }

    private static bool IsCollection(INamedTypeSymbol owner) =>
        owner.Name is "Enumerable" or "MemoryExtensions"
        || owner.AllInterfaces.Any(each => each.SpecialType == SpecialType.System_Collections_IEnumerable);

    private static string MendFor(IMethodSymbol test, bool takesText)
    {
        if (takesText)
            return "PassText";

        // A TryGetValue that is skipped would leave its result unset.
        return test.Name == "TryGetValue" ? "None" : "TryGet";
    }

    private static IOperation? SoughtBy(IInvocationOperation call) =>
        call.TargetMethod is { Name: "Contains" or "ContainsKey" or "TryGetValue" } method
            ? call.Arguments.ElementAtOrDefault(method.IsExtensionMethod ? 1 : 0)?.Value.Unconverted()
            : null;

    // Where the method makes a symbol of the same text for another purpose, the test creates nothing needless.
    private static bool IsAlsoKept(IOperation text)
    {
        IInvocationOperation[] calls = [.. text.Root().Descendants().OfType<IInvocationOperation>()];
        HashSet<IOperation?> tested = [.. calls.Select(call => SoughtBy(call)?.Origin())];
        return calls.Except(tested).Any(call => call!.InternedText()?.Syntax.IsEquivalentTo(text.Syntax, topLevel: false) == true);
    }
}
