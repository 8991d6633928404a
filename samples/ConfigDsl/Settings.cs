using Nomen;
using Nomen.Dispatch;
using Nomen.Ruby;

namespace ConfigDsl;

/// <summary>Settings that take any name: a value sets it, a block opens a section, and nothing reads it.</summary>
internal sealed class Settings : OpenObject
{
    private readonly RubyHash _values = [];

    public static Settings Configure(Action<dynamic> block)
    {
        var settings = new Settings();
        block(settings);
        return settings;
    }

    public RubyHash ToHash() => new(_values.Select(entry => entry.Value is Settings section ? new(entry.Key, section.ToHash()) : entry));

    protected override bool RespondToMissing(Symbol name) => name.Kind == SymbolKind.Setter;

    protected override object? MethodMissing(Symbol name, ReadOnlySpan<object?> arguments) => arguments switch
    {
        [Action<dynamic> block] => Store(name, Configure(block)),
        [var value] => Store(name.ToBaseName(), value),
        _ => base.MethodMissing(name, arguments),
    };

    // From here on the setting is a real method, so reading a mistyped one gets a "did you mean".
    private object? Store(Symbol name, object? value)
    {
        DefineMethod(name, (self, arguments) => arguments.IsEmpty ? _values[name] : MethodMissing(name, arguments));
        return _values[name] = value;
    }
}
