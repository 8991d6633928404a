using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace Nomen.Generators.Libraries;

/// <summary>What a library does to one of Nomen's types unless it is told better.</summary>
/// <param name="Type">The name of the type.</param>
/// <param name="Effect">What happens, following the library's name in a sentence.</param>
/// <param name="Fix">What to do about it.</param>
internal sealed record Loss(string Type, string Effect, string Fix);

/// <summary>A library that loses symbols without a word. One that refuses them when writing needs no warning.</summary>
/// <param name="Name">What its users call it.</param>
/// <param name="Namespace">Where its converters, attributes and settings are declared.</param>
/// <param name="Handed">The types that a call hands to it; none for a call that is not to this library.</param>
/// <param name="Losses">What it loses.</param>
internal sealed record Library(
    string Name, string Namespace, Func<IInvocationOperation, IEnumerable<ITypeSymbol?>> Handed, params Loss[] Losses)
{
    /// <summary>Where the methods are that hand types to it, if not only in its own namespace.</summary>
    public string[] OtherEntrances { get; init; } = [];

    /// <summary>The methods and properties through which a program tells it about a type.</summary>
    public string[] Settings { get; init; } = [];

    /// <summary>For a library that describes a web application's endpoints, the call that turns it on.</summary>
    public string? EnabledBy { get; init; }

    /// <summary>Whether it only fills objects, and so passes over computed properties.</summary>
    public bool OnlyFills { get; init; }
}
