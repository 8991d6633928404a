using Microsoft.CodeAnalysis;

namespace Nomen.Generators;

/// <summary>Every diagnostic. Users suppress them by id, so an id never changes its meaning.</summary>
internal static class Rules
{
    private const string Category = "Nomen";

    public static readonly DiagnosticDescriptor InvalidName = new(
        "NOM001", "A constant is not a valid name", "This cannot be a symbol's name: {0}", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor MemberCollision = new(
        "NOM002",
        "Two symbols of a set need the same member",
        "The member '{0}' for {1} collides with {2}; remove one, or name it in MemberNames",
        Category,
        DiagnosticSeverity.Error,
        true);

    public static readonly DiagnosticDescriptor InvalidSet = new(
        "NOM003",
        "A set cannot be generated as declared",
        "The set '{0}' cannot be generated: {1}",
        Category,
        DiagnosticSeverity.Error,
        true);

    public static readonly DiagnosticDescriptor NotPartial = new(
        "NOM004", "A shared property must be partial", "The generator cannot write '{0}': {1}", Category, DiagnosticSeverity.Error, true);

    public static readonly DiagnosticDescriptor UnfitForSharing = new(
        "NOM005",
        "A member cannot share its strings",
        "[SharedString] cannot work on '{0}': {1}",
        Category,
        DiagnosticSeverity.Error,
        true);

    public static readonly DiagnosticDescriptor ComparedWithString = new(
        "NOM101",
        "A symbol is compared with a string",
        "A symbol never equals a string, so this is always false; compare its Name",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor MixedKeys = new(
        "NOM102",
        "String and symbol keys are mixed up",
        "This hash is filled with the {0} {1}, which is a different key from the {2}",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor AllSymbolsInLoop = new(
        "NOM103",
        "AllSymbols is called in a loop",
        "AllSymbols copies the whole table on every pass; call it before the loop, or use Symbol.TryGet",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor ImmortalInput = new(
        "NOM104",
        "Text that is not constant is made immortal",
        "This name is not constant, and each different one would stay in memory for ever",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor InternedToTest = new(
        "NOM105",
        "Text is interned only to test membership",
        "This creates a symbol only to look for it; {0}",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor LossyLibrary = new(
        "NOM106",
        "Symbols are handed to a library that loses them",
        "'{0}' holds a {1}, which {2} {3}; {4}",
        Category,
        DiagnosticSeverity.Warning,
        true,
        customTags: WellKnownDiagnosticTags.CompilationEnd);

    public static readonly DiagnosticDescriptor UnfitValidation = new(
        "NOM107", "A validation attribute does not fit symbols", "[{0}] {1}", Category, DiagnosticSeverity.Warning, true);

    public static readonly DiagnosticDescriptor SetterOnCopy = new(
        "NOM108",
        "A setter is sent to a copy",
        "'{0}' is a struct, so this changes a copy; keep it in a variable of type object, and send to that",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor SymbolAsPool = new(
        "NOM109",
        "A symbol is made only for its name",
        "A name does not keep its symbol alive, so after a collection this is another string; use SharedString.Of",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor SetterBypassed = new(
        "NOM110",
        "A value passes a shared property's setter",
        "'{0}' does not share what {1} writes straight to its field; {2}",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor KeysReordered = new(
        "NOM111",
        "Keys take another call's order",
        "The keys will be in the order {0}, which another call has; write them so here too, or use a RubyHash with an initializer",
        Category,
        DiagnosticSeverity.Warning,
        true);

    public static readonly DiagnosticDescriptor UnboundParameter = new(
        "NOM112",
        "Blazor cannot bind a symbol from the address",
        "Blazor cannot fill the symbol '{0}' from {1}; make it a string, and look that up in a closed set",
        Category,
        DiagnosticSeverity.Warning,
        true);
}
