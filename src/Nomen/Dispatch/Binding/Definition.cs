using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Nomen.Dispatch.Overloads;
using Nomen.Text;

namespace Nomen.Dispatch.Binding;

/// <summary>A method that was defined at run time.</summary>
/// <param name="Body">What it does with the arguments as they were given.</param>
/// <param name="Arity">As in Ruby: the number of arguments, or if that varies, the fewest plus one, negated.</param>
internal sealed record Definition(MethodBody<OpenObject> Body, int Arity)
{
    /// <summary>A body that takes its arguments as one list.</summary>
    public static Definition Of(Symbol name, MethodBody<OpenObject> body, int? arity)
    {
        ArgumentNullException.ThrowIfNull(body);
        ArgumentOutOfRangeException.ThrowIfNegative(arity ?? 0, nameof(arity));
        return new(
            (self, arguments) => arity is { } count && arguments.Length != count
                ? throw DispatchErrors.WrongCount(name.Name, arguments.Length, count, count)
                : body(self, Keywords.AsMap(arguments)),
            arity ?? -1);
    }

    /// <summary>A body whose parameters are matched as those of a compiled method are. A first one named self gets the receiver.</summary>
    [RequiresUnreferencedCode(Trimming.FindsMembers)]
    [RequiresDynamicCode(Trimming.MakesCode)]
    public static Definition Of(Symbol name, Delegate body, Type owner)
    {
        ArgumentNullException.ThrowIfNull(name);
        ArgumentNullException.ThrowIfNull(body);

        // The names and defaults are the lambda's; its delegate type has only arg1, arg2 and so on.
        MethodInfo invoke = body.GetType().GetMethod(nameof(Action.Invoke))!;
        ParameterInfo[] typed = invoke.GetParameters(), named = body.Method.GetParameters();
        ParameterInfo[] declared = named.Length < typed.Length ? typed : named[^typed.Length..];
        Parameter[] parameters = [.. declared.Zip(typed, (each, type) => Parameter.Of(each) with { Type = Parameter.Of(type).Type })];
        bool takesSelf = parameters is [{ Name: "self" }, ..];
        if (!Overload.IsCallable(invoke) || (takesSelf && !owner.IsAssignableTo(parameters[0].Type)))
        {
            string rule = $"The body must have no ref, out, pointer or span parameter, and its self must take a {TypeNames.Full(owner)}.";
            throw new ArgumentException(rule, nameof(body));
        }

        Parameter[] given = takesSelf ? parameters[1..] : parameters;
        var overload = new Overload(invoke, isPublic: true, takesSelf) { Target = body, Parameters = given };
        var group = new MethodGroup(owner, [new(name.Name, overload, Rank.Exact, IsListed: true)]);
        return new((self, arguments) => Binder.Call(group, self, arguments), group.Arity);
    }
}

/// <summary>The methods defined for one open class or object. Every call looks here, so a change is seen at once.</summary>
internal sealed class Definitions(Type owner)
{
    private static readonly ConditionalWeakTable<Type, Definitions> Classes = [];

    private readonly ConcurrentDictionary<Symbol, Definition> _methods = new(concurrencyLevel: 1, capacity: 4);

    public Type Owner { get; } = owner;

    /// <summary>Where to look next: the object's class, or the base class.</summary>
    public Definitions? Inherited { get; init; }

    public IEnumerable<Symbol> OwnNames => _methods.Keys;

    public IEnumerable<Symbol> Names => OwnNames.Concat(Inherited?.Names ?? []);

    public static Definitions OfClass(Type type) =>
        Classes.GetValue(type, static type => new(type) { Inherited = type == typeof(OpenObject) ? null : OfClass(type.BaseType!) });

    /// <summary>Finds the nearest definition, unless a class below it has a compiled member of that name.</summary>
    public Definition? Find(Symbol name, Type? compiledIn)
    {
        if (_methods.TryGetValue(name, out Definition? found))
            return found;

        // An object's own definitions have the same owner as those of its class, which come next.
        bool reachesCompiled = Owner == compiledIn && Inherited?.Owner != Owner;
        return reachesCompiled ? null : Inherited?.Find(name, compiledIn);
    }

    public void Define(Symbol name, Definition definition)
    {
        ArgumentNullException.ThrowIfNull(name);
        _methods[name.MakeImmortal()] = definition;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Open objects warn when they are made.")]
    public void DefineAccessors(ReadOnlySpan<Symbol> names)
    {
        foreach (Symbol name in names)
        {
            if (name.Kind is not (SymbolKind.Local or SymbolKind.Constant))
                throw new ArgumentException($"{name.Inspect()} is not a valid attribute name.", nameof(names));

            var (variable, setter) = (name.ToInstanceVariable(), name.ToSetter());
            Define(name, Definition.Of(name, (self, _) => self.InstanceVariableGet(variable), arity: 0));
            Define(setter, Definition.Of(setter, Set, arity: 1));

            object? Set(OpenObject self, ReadOnlySpan<object?> arguments)
            {
                self.InstanceVariableSet(variable, arguments[0]);
                return arguments[0];
            }
        }
    }

    public bool Remove(Symbol name) => _methods.TryRemove(name, out _);
}
