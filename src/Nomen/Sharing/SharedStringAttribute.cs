namespace Nomen;

/// <summary>Makes a <see cref="string"/> property share whatever is assigned to it, as by <see cref="SharedString.Of(string)"/>.</summary>
/// <remarks>
/// <para>
/// Put it on a partial property, <c>[SharedString] public partial string City { get; set; }</c>, or on a parameter of a
/// partial positional record. The generator writes the property.
/// </para>
/// <para>Thread safety: the attribute is read only by the compiler; the property is as safe as an automatic one.</para>
/// </remarks>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter, Inherited = false)]
public sealed class SharedStringAttribute : Attribute;
