namespace System.Runtime.CompilerServices;

/// <summary>Lets an emitted assembly use another's internal types. The runtime knows it by name, and declares none itself.</summary>
[AttributeUsage(AttributeTargets.Assembly, AllowMultiple = true)]
internal sealed class IgnoresAccessChecksToAttribute(string assemblyName) : Attribute
{
    public string AssemblyName { get; } = assemblyName;
}
