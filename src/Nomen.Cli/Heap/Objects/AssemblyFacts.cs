using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Runtime.InteropServices;
using Microsoft.Diagnostics.Runtime;

namespace Nomen.Cli.Heap.Objects;

/// <summary>What an assembly's metadata, as the dump has it, says of who made it and of its properties.</summary>
/// <param name="Name">Its simple name.</param>
/// <param name="Company">Null if the project names none, where the SDK puts the assembly's name.</param>
/// <param name="Key">Its public key in hex, or nothing.</param>
/// <param name="SettableFields">The tokens of the fields behind auto-properties that have a setter.</param>
internal sealed record AssemblyFacts(string Name, string? Company, string Key, HashSet<int> SettableFields)
{
    private const int MaxMetadata = 256 << 20;

    /// <returns>Null if the dump lacks the metadata.</returns>
    public static AssemblyFacts? Read(ClrModule module, IDataReader dump)
    {
        if (module.MetadataLength is 0 or > MaxMetadata)
            return null;

        byte[] bytes = new byte[module.MetadataLength];
        dump.Read(module.MetadataAddress, bytes);
        try
        {
            using var provider = MetadataReaderProvider.FromMetadataImage(ImmutableCollectionsMarshal.AsImmutableArray(bytes));
            return Of(provider.GetMetadataReader());
        }
        catch (Exception error) when (error is BadImageFormatException or InvalidOperationException or OverflowException)
        {
            return null;
        }
    }

    private static AssemblyFacts Of(MetadataReader metadata)
    {
        AssemblyDefinition assembly = metadata.GetAssemblyDefinition();
        string name = metadata.GetString(assembly.Name);
        string? company = Find(metadata, assembly.GetCustomAttributes(), nameof(AssemblyCompanyAttribute)) is { } attribute
            ? TextOf(metadata.GetBlobReader(attribute.Value))
            : null;
        string key = Convert.ToHexString(metadata.GetBlobBytes(assembly.PublicKey));
        HashSet<int> settable = [.. metadata.TypeDefinitions.SelectMany(type => SettableIn(metadata, metadata.GetTypeDefinition(type)))];
        return new(name, company == name || company == "" ? null : company, key, settable);
    }

    // An attribute's arguments follow a prolog of two bytes.
    private static string? TextOf(BlobReader arguments)
    {
        arguments.ReadUInt16();
        return arguments.ReadSerializedString();
    }

    private static IEnumerable<int> SettableIn(MetadataReader metadata, TypeDefinition type)
    {
        HashSet<string> fields =
        [
            .. from property in type.GetProperties().Select(metadata.GetPropertyDefinition)
               let accessors = property.GetAccessors()
               where IsGenerated(accessors.Getter) && IsGenerated(accessors.Setter)
               select $"<{metadata.GetString(property.Name)}>k__BackingField",
        ];
        return
            from field in type.GetFields()
            where fields.Count > 0 && fields.Contains(metadata.GetString(metadata.GetFieldDefinition(field).Name))
            select MetadataTokens.GetToken(field);

        bool IsGenerated(MethodDefinitionHandle accessor) =>
            !accessor.IsNil && Find(metadata, metadata.GetCustomAttributes(accessor), "CompilerGeneratedAttribute") is not null;
    }

    private static CustomAttribute? Find(MetadataReader metadata, CustomAttributeHandleCollection attributes, string name)
    {
        foreach (CustomAttribute attribute in attributes.Select(metadata.GetCustomAttribute))
        {
            if (attribute.Constructor.Kind != HandleKind.MemberReference)
                continue;

            EntityHandle type = metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
            StringHandle own = type.Kind == HandleKind.TypeReference ? metadata.GetTypeReference((TypeReferenceHandle)type).Name : default;
            if (metadata.StringComparer.Equals(own, name))
                return attribute;
        }

        return null;
    }
}
