using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;

namespace Nomen;

/// <summary>Validates that a symbol is one of a closed set, like Rails' <c>validates inclusion:</c>.</summary>
/// <remarks>
/// <para>
/// It checks a symbol or a string, each item of a collection of them, or each key of a map. Null is valid, as for other
/// validation attributes; add <see cref="RequiredAttribute"/> to refuse it. In an <see cref="ValidationAttribute.ErrorMessage"/>,
/// <c>{0}</c> is the member and <c>{1}</c> the choices.
/// </para>
/// <para>Thread safety: safe to validate with from any thread.</para>
/// </remarks>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class AllowedSymbolsAttribute : ValidationAttribute
{
    private const string DefaultMessage = "The {0} field must be one of: {1}.";

    // Deferred, because an exception from an attribute's constructor hides every attribute of its member.
    private readonly Lazy<SymbolSet> _allowed;

    /// <summary>Allows the symbols of a closed set.</summary>
    /// <param name="set">A class with a <see cref="SymbolsAttribute"/>.</param>
    public AllowedSymbolsAttribute(Type set)
        : base(DefaultMessage) => _allowed = new(() => SymbolsOf(set));

    /// <summary>Allows the symbols with these names.</summary>
    public AllowedSymbolsAttribute(params string[] names)
        : base(DefaultMessage) => _allowed = new(() => SymbolSet.Of(names));

    /// <summary>The symbols that are allowed, in order.</summary>
    /// <exception cref="InvalidOperationException">The type that was given is not a closed set.</exception>
    public SymbolSet Allowed => _allowed.Value;

    /// <inheritdoc/>
    /// <exception cref="InvalidOperationException">The value is not a symbol, a string or a collection of them.</exception>
    public override bool IsValid(object? value) => Candidates(value).All(IsAllowed);

    /// <inheritdoc/>
    public override string FormatErrorMessage(string name) =>
        string.Format(CultureInfo.CurrentCulture, ErrorMessageString, name, string.Join(", ", Allowed));

    /// <inheritdoc/>
    protected override ValidationResult? IsValid(object? value, ValidationContext validationContext)
    {
        if (base.IsValid(value, validationContext) is not { } failure)
            return ValidationResult.Success;

        if (Candidates(value).First(candidate => !IsAllowed(candidate)) is Symbol refused)
            failure.ErrorMessage += SymbolCopies.Explain(refused, Allowed);

        return failure;
    }

    private static SymbolSet SymbolsOf(Type set) => set?.GetCustomAttribute<SymbolsAttribute>() switch
    {
        { IgnoreCase: true } closed => SymbolSet.Of(closed.Names).IgnoringCase(),
        { } closed => SymbolSet.Of(closed.Names),
        null => throw new InvalidOperationException(
            $"[AllowedSymbols] was given {set}, which is not a closed set; give it a class with [Symbols], or names."),
    };

    private static IEnumerable<object?> Candidates(object? value) => value switch
    {
        null => [],
        IDictionary map => map.Keys.Cast<object?>(),
        IDictionary<object?, object?> map => map.Keys,
        IEnumerable items and not string => items.Cast<object?>(),
        _ => [value],
    };

    private bool IsAllowed(object? candidate) => candidate switch
    {
        null => false,
        Symbol symbol => Allowed.Contains(symbol),
        string name => Allowed.Contains(name),
        _ => throw new InvalidOperationException(
            $"[AllowedSymbols] checks symbols, strings and collections of them, not {candidate.GetType()}."),
    };
}
