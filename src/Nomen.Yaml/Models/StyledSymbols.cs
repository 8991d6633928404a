using System.Runtime.CompilerServices;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.EventEmitters;

namespace Nomen.Yaml;

/// <summary>Writes the symbols of typed models in the form that suits the style around them.</summary>
/// <remarks>
/// A converter cannot see that style, but the last of the event emitters can. So the converter serializes an object of
/// a private type, which no other converter takes. The first emitter sends a character down the chain in its place, and
/// the last writes the symbol when that arrives.
/// </remarks>
internal sealed class StyledSymbols(IEventEmitter next) : ChainedEventEmitter(next)
{
    private static readonly ConditionalWeakTable<IEmitter, Progress> Documents = [];

    public static void Write(Symbol symbol, IEmitter emitter, ObjectSerializer serializer)
    {
        Progress progress = Documents.GetOrCreateValue(emitter);
        progress.Waiting = symbol;
        serializer(new StandIn(), typeof(StandIn));
        if (progress.Waiting is not null)
            throw new YamlException("Another converter took a symbol's place; register SymbolYamlConverter instead of WithSymbols().");
    }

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

    private sealed class StandIn;

    /// <summary>The first emitter of the chain.</summary>
    internal sealed class Entrance(IEventEmitter next) : ChainedEventEmitter(next)
    {
        public override void Emit(MappingStartEventInfo eventInfo, IEmitter emitter)
        {
            if (eventInfo.Source.Value is StandIn)
                base.Emit(new ScalarEventInfo(new ObjectDescriptor('s', typeof(char), typeof(char))), emitter);
            else
                base.Emit(eventInfo, emitter);
        }

        public override void Emit(MappingEndEventInfo eventInfo, IEmitter emitter)
        {
            if (eventInfo.Source.Value is not StandIn)
                base.Emit(eventInfo, emitter);
        }
    }
}
