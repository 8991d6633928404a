using System.Runtime.CompilerServices;
using MessagePack;
using MessagePack.Formatters;

namespace Nomen.MessagePack;

/// <summary>Lets symbols be keys under <see cref="MessagePackSecurity.UntrustedData"/>, which refuses any type of key that it does not know.</summary>
/// <remarks>A symbol's hash code depends on secrets of the process, so no sender can choose names that collide.</remarks>
internal sealed class SymbolKeys : MessagePackSecurity
{
    private static readonly ConditionalWeakTable<MessagePackSerializerOptions, MessagePackSerializerOptions> Amended = [];

    private readonly MessagePackSecurity _others;

    private SymbolKeys(MessagePackSecurity limits, MessagePackSecurity others)
        : base(limits) => _others = others;

    /// <summary>Whether a type is a collection that may hash symbols.</summary>
    public static bool AreIn(Type type) => !type.IsArray && type.GetInterfaces().Append(type).Any(MayHaveSymbolKeys);

    // As late as this, because the security may be chosen after WithSymbols().
    public static MessagePackSerializerOptions Allowed(MessagePackSerializerOptions options) =>
        options.Security is { HashCollisionResistant: true } and not SymbolKeys
            ? Amended.GetValue(options, static options => options.WithSecurity(new SymbolKeys(options.Security, options.Security)))
            : options;

    // The comparer for objects asks its own security about each key's type, so it must be this one's.
    protected override IEqualityComparer<T> GetHashCollisionResistantEqualityComparer<T>()
    {
        if (typeof(T) == typeof(Symbol))
            return EqualityComparer<T>.Default;

        bool isUsersOwn = _others.GetType() != typeof(MessagePackSecurity);
        return typeof(T) == typeof(object) && !isUsersOwn
            ? base.GetHashCollisionResistantEqualityComparer<T>()
            : _others.GetEqualityComparer<T>();
    }

    protected override MessagePackSecurity Clone() => new SymbolKeys(this, _others);

    private static bool MayHaveSymbolKeys(Type type) => type.GenericTypeArguments is [var key, ..] && key.IsAssignableFrom(typeof(Symbol));
}

/// <summary>Reads a collection with <see cref="SymbolKeys"/>.</summary>
internal sealed class KeyedFormatter<T>(IMessagePackFormatter<T> inner) : IMessagePackFormatter<T>
{
    public T Deserialize(ref MessagePackReader reader, MessagePackSerializerOptions options) =>
        inner.Deserialize(ref reader, SymbolKeys.Allowed(options));

    public void Serialize(ref MessagePackWriter writer, T value, MessagePackSerializerOptions options) =>
        inner.Serialize(ref writer, value, options);
}
