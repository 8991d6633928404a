using System.Runtime.CompilerServices;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.EventEmitters;

namespace Nomen.Yaml;

/// <summary>Writes the symbols of typed models in the form that suits the style around them.</summary>
/// <remarks>
/// A converter cannot see that style, but the last of the event emitters can. So the converter sends a character
/// down the chain in the symbol's place, and the emitter writes the symbol when that arrives.
/// </remarks>
internal sealed class StyledSymbols(IEventEmitter next) : ChainedEventEmitter(next)
{
    private static readonly ConditionalWeakTable<IEmitter, Progress> Documents = [];

    public static IYamlTypeConverter Converter { get; } = new Sender();

    public override void Emit(ScalarEventInfo eventInfo, IEmitter emitter)
    {
        Progress progress = Documents.GetOrCreateValue(emitter);
        if (progress.Waiting is not { } symbol)
        {
            base.Emit(eventInfo, emitter);
            return;
        }

        // Only the emitter for JSON leaves a character without a tag, and JSON has no symbols.
        progress.Waiting = null;
        emitter.Emit(eventInfo.Tag.IsEmpty ? ScalarEvents.Quoted(symbol.Name) : ScalarEvents.ForSymbol(symbol, progress.Brackets > 0));
    }

    public override void Emit(MappingStartEventInfo eventInfo, IEmitter emitter)
    {
        Documents.GetOrCreateValue(emitter).Open(eventInfo.Style == MappingStyle.Flow);
        base.Emit(eventInfo, emitter);
    }

    public override void Emit(SequenceStartEventInfo eventInfo, IEmitter emitter)
    {
        Documents.GetOrCreateValue(emitter).Open(eventInfo.Style == SequenceStyle.Flow);
        base.Emit(eventInfo, emitter);
    }

    public override void Emit(MappingEndEventInfo eventInfo, IEmitter emitter)
    {
        Documents.GetOrCreateValue(emitter).Close();
        base.Emit(eventInfo, emitter);
    }

    public override void Emit(SequenceEndEventInfo eventInfo, IEmitter emitter)
    {
        Documents.GetOrCreateValue(emitter).Close();
        base.Emit(eventInfo, emitter);
    }

    private sealed class Progress
    {
        public Symbol? Waiting { get; set; }

        /// <summary>The open collections in flow style. All that are inside one are in it too.</summary>
        public int Brackets { get; private set; }

        public void Open(bool isFlow) => Brackets += isFlow || Brackets > 0 ? 1 : 0;

        public void Close() => Brackets = Math.Max(0, Brackets - 1);
    }

    private sealed class Sender : IYamlTypeConverter
    {
        private static readonly SymbolYamlConverter Plain = new();

        public bool Accepts(Type type) => Plain.Accepts(type);

        public object? ReadYaml(IParser parser, Type type, ObjectDeserializer rootDeserializer) => Plain.ReadYaml(parser, type, rootDeserializer);

        public void WriteYaml(IEmitter emitter, object? value, Type type, ObjectSerializer serializer)
        {
            Progress progress = Documents.GetOrCreateValue(emitter);
            progress.Waiting = value as Symbol;
            if (value is null)
                Plain.WriteYaml(emitter, value, type, serializer);
            else
                serializer('s', typeof(char));

            if (progress.Waiting is not null)
                throw new YamlException("Symbols cannot be written beside a type converter for char; register SymbolYamlConverter instead of WithSymbols().");
        }
    }
}
