using System.ComponentModel;

namespace Nomen.CompilerServices;

/// <summary>Marks a shared property that is stored in the compiler's own field, which Entity Framework Core would fill directly.</summary>
/// <remarks>An analyzer cannot see another assembly's private fields, but sees this. Thread safety: it has no state.</remarks>
[AttributeUsage(AttributeTargets.Property, Inherited = false)]
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class CompilerFieldAttribute : Attribute;
