namespace Nomen.Orleans;

// Stored data names these members by their ids, so the ids never change.

/// <summary>What is sent for a <see cref="SymbolSet"/>.</summary>
[GenerateSerializer]
[Alias("Nomen.SymbolSetSurrogate")]
internal readonly record struct SymbolSetSurrogate([property: Id(0)] Symbol[] Members);

/// <summary>What is sent for a <see cref="SymbolMap{TValue}"/>.</summary>
[GenerateSerializer]
[Alias("Nomen.SymbolMapSurrogate`1")]
internal readonly record struct SymbolMapSurrogate<TValue>([property: Id(0)] Symbol[] Keys, [property: Id(1)] TValue[] Values);

[RegisterConverter]
internal sealed class SymbolSetConverter : IConverter<SymbolSet, SymbolSetSurrogate>
{
    public SymbolSet ConvertFromSurrogate(in SymbolSetSurrogate surrogate) => SymbolSet.Create(surrogate.Members);

    public SymbolSetSurrogate ConvertToSurrogate(in SymbolSet value) => new([.. value]);
}

[RegisterConverter]
internal sealed class SymbolMapConverter<TValue> : IConverter<SymbolMap<TValue>, SymbolMapSurrogate<TValue>>
{
    public SymbolMap<TValue> ConvertFromSurrogate(in SymbolMapSurrogate<TValue> surrogate) =>
        new(surrogate.Keys.Zip(surrogate.Values, KeyValuePair.Create));

    public SymbolMapSurrogate<TValue> ConvertToSurrogate(in SymbolMap<TValue> value) => new([.. value.Keys], [.. value.Values]);
}
