namespace Nomen;

/// <summary>Makes a partial class a closed set of symbols, like Ruby's <c>STATUSES = %i[pending paid shipped]</c>.</summary>
/// <remarks>
/// <para>
/// The generator adds a property for each symbol, <c>All</c>, <c>Contains</c>, <c>Parse</c> and <c>TryParse</c>, and an
/// enum <c>Case</c> with <c>CaseOf</c> and <c>SymbolOf</c>, for switches that the compiler checks. A nested class
/// <c>Names</c> has each name as a constant.
/// </para>
/// <para>Thread safety: the attribute is read only by the compiler; the generated members are safe from any thread.</para>
/// </remarks>
/// <param name="names">The symbols' names, in order.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class SymbolsAttribute(params string[] names) : Attribute
{
    /// <summary>The symbols' names, in order.</summary>
    public IReadOnlyList<string> Names { get; } = names;

    /// <summary>A C# name for each symbol, for when the derived ones collide or read badly. Null keeps a derived one.</summary>
    public string?[]? MemberNames { get; set; }

    /// <summary>Whether text finds its symbol in any case, as with <see cref="SymbolSet.IgnoringCase"/>.</summary>
    public bool IgnoreCase { get; set; }
}
