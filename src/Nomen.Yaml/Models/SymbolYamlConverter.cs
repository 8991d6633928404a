using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;

namespace Nomen.Yaml;

/// <summary>Gives typed YamlDotNet models symbols: it reads <c>:name</c>, <c>name</c> and <c>!ruby/symbol name</c>, and writes <c>:name</c>.</summary>
/// <remarks>Register it with <see cref="SymbolYamlExtensions"/>. Thread safety: immutable.</remarks>
public sealed class SymbolYamlConverter : IYamlTypeConverter
{
    /// <summary>Whether the emitters of <see cref="StyledSymbols"/> are registered beside it.</summary>
    internal bool FollowsStyle { get; init; }

    /// <inheritdoc/>
    public bool Accepts(Type type) => type == typeof(Symbol);

    /// <inheritdoc/>
    public object? ReadYaml(IParser parser, Type type, ObjectDeserializer rootDeserializer)
    {
        Scalar scalar = parser.Consume<Scalar>();
        bool isPlain = scalar.Style == ScalarStyle.Plain && scalar.Tag.IsEmpty;
        if (isPlain && scalar.Value is "" or "~" or "null" or "Null" or "NULL")
            return null;

        return Symbol.Parse(isPlain && scalar.Value is [':', _, ..] ? PlainScalar.SymbolName(scalar.Value) : scalar.Value, null);
    }

    /// <inheritdoc/>
    public void WriteYaml(IEmitter emitter, object? value, Type type, ObjectSerializer serializer)
    {
        if (value is not Symbol symbol)
            emitter.Emit(ScalarEvents.Plain("null"));
        else if (FollowsStyle)
            StyledSymbols.Write(symbol, emitter, serializer);
        else
            emitter.Emit(ScalarEvents.ForSymbol(symbol));
    }
}
