using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace Nomen.Dispatch.Binding;

/// <summary>A method that was defined at run time.</summary>
internal sealed record Definition(MethodBody<OpenObject> Body, int? Arity)
{
    public object? Call(OpenObject receiver, Symbol name, ReadOnlySpan<object?> arguments) =>
        Arity is { } arity && arguments.Length != arity ? throw DispatchErrors.WrongCount(name.Name, arguments.Length, arity, arity) : Body(receiver, arguments);
}

/// <summary>The methods defined for one open class or object. Every call looks here, so a change is seen at once.</summary>
internal sealed class Definitions(Type owner)
{
    private static readonly ConditionalWeakTable<Type, Definitions> Classes = [];

    private readonly ConcurrentDictionary<Symbol, Definition> _methods = new(concurrencyLevel: 1, capacity: 4);

    public Type Owner { get; } = owner;

    /// <summary>Where to look next: the object's class, or the base class.</summary>
    public Definitions? Inherited { get; init; }

    public IEnumerable<Symbol> Names => _methods.Keys.Concat(Inherited?.Names ?? []);

    public static Definitions OfClass(Type type) =>
        Classes.GetValue(type, static type => new(type) { Inherited = type == typeof(OpenObject) ? null : OfClass(type.BaseType!) });

    /// <summary>Finds the nearest definition, unless a class below it has a compiled member of that name.</summary>
    public Definition? Find(Symbol name, Type? compiledIn) =>
        _methods.TryGetValue(name, out Definition? found) ? found : Owner == compiledIn && Inherited?.Owner != Owner ? null : Inherited?.Find(name, compiledIn);

    public void Define(Symbol name, MethodBody<OpenObject> body, int? arity)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(body);
        ArgumentOutOfRangeException.ThrowIfNegative(arity ?? 0, nameof(arity));
        _methods[name.MakeImmortal()] = new(body, arity);
    }

    public void DefineAccessors(ReadOnlySpan<Symbol> names)
    {
        foreach (Symbol name in names)
        {
            if (name.Kind is not (SymbolKind.Local or SymbolKind.Constant))
                throw new ArgumentException($"{name.Inspect()} is not a valid attribute name.", nameof(names));

            Symbol variable = name.ToInstanceVariable();
            Define(name, (self, _) => self.Variables.GetValueOrDefault(variable), arity: 0);
            Define(name.ToSetter(), (self, arguments) => self.Variables[variable] = arguments[0], arity: 1);
        }
    }

    public bool Remove(Symbol name) => _methods.TryRemove(name, out _);
}
