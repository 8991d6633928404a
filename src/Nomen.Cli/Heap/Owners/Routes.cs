using System.Text.RegularExpressions;
using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Heap.Objects;

namespace Nomen.Cli.Heap.Owners;

/// <summary>Works out what each field of a type means for a path.</summary>
internal sealed partial class Routes(UserAssemblies users, Places places)
{
    private const string SharedFieldPrefix = "_shared";

    private readonly Dictionary<string, UserType> _types = [];

    // A hoisted local is <rows>5__2, and an anonymous type's property <City>i__Field. Captured variables keep their names.
    [GeneratedRegex(@"\A(?:<(\w+)>.*|(\w+))\z")]
    private static partial Regex Variable { get; }

    // Store+<LoadAsync>d__3, or Program+<<Main>$>d__0.
    [GeneratedRegex(@"\+<+(\w+)>[^+]*\z")]
    private static partial Regex StateMachine { get; }

    [GeneratedRegex(@"\w+[.+]")]
    private static partial Regex Qualifier { get; }

    public Route Of(TypeShape shape)
    {
        ClrType type = shape.Type;
        Passage passage = Libraries.PassageOf(type);
        Step[] steps = [.. shape.Slots.Select(slot => StepOf(shape, slot, passage))];
        bool isCollection = TypeNames.IsCollection(type) || CollectionSteps.IsPart(type);
        return new(shape, passage, isCollection, steps.FirstOrDefault(step => step.IsMember)?.Start?.Origin?.Type, steps);
    }

    public Place StartOf(StaticRoot root)
    {
        var origin = new Origin(TypeNames.InSource(root.Field), TypeNames.InSource(root.Field.ContainingType));
        return places.Named(places.Scope(origin.Scope), $".{origin.Expression}", origin);
    }

    /// <summary>A dump has no names for local variables, so one is called after its type.</summary>
    public Place StartOf(LocalRoot root, ClrType type)
    {
        string method = MethodName(root.Method.Name ?? "");
        string scope = TypeNames.IsGenerated(root.Method.Type)
            ? ScopeOf(root.Method.Type)
            : $"{TypeNames.InSource(root.Method.Type)}.{method}";
        string name = type.IsArray ? "Array" : TypeNames.InSource(type).Split('.')[^1];
        return places.Named(places.Scope(scope), $" (a local {Qualifier.Replace(TypeNames.Full(type), "")})", new($"the{name}", scope));
    }

    /// <summary>A cache that only the framework holds is still within the user's reach, by dependency injection.</summary>
    public Place StartOfCache() =>
        places.Named(places.Scope("IMemoryCache"), " (a service)", new("cache", "any code that is given the IMemoryCache"));

    private static string MethodName(string name) => name.TrimStart('<', '.').Split('>')[0];

    // The method of a state machine, and the enclosing type of anything else that the compiler made.
    private static string ScopeOf(ClrType generated)
    {
        string name = TypeNames.Definition(generated);
        string outer = name.Split("+<")[0].Replace('+', '.');
        return StateMachine.Match(name) is { Success: true } match ? $"{outer}.{match.Groups[1].Value}" : outer;
    }

    private static string? VariableOf(ClrField field) =>
        Variable.Match(field.Name ?? "") is { Success: true } match ? match.Groups[1].Value + match.Groups[2].Value : null;

    private static string KeyOf(ClrField field) => $"{TypeNames.InSource(field.ContainingType)}.{field.Name}";

    private static bool IsTuple(ClrType type) => TypeNames.Definition(type) is "System.ValueTuple" or "System.Tuple";

    private static Step WithKeyOffset(Step step, TypeShape shape, Slot slot, int depth)
    {
        // The key is a field of the same object or struct.
        ClrInstanceField[] outer = slot.Chain.Fields[..depth];
        Slot key = shape.Slots.FirstOrDefault(other =>
            other.Chain.Fields.Length == depth + 1
            && other.Chain.Fields.AsSpan().StartsWith(outer) && other.Chain.Fields[depth].Name == step.KeyFields[0]);
        if (key.Chain is not null)
            return step with { KeyOffset = key.Offset };

        return step with { Lead = step.Lead == Lead.Row ? Lead.Part : Lead.Element, KeyFields = [] };
    }

    private Step StepOf(TypeShape shape, Slot slot, Passage passage)
    {
        ClrInstanceField[] fields = slot.Chain.Fields;
        Step step = shape.Type.IsArray ? CollectionSteps.ToElementOf(shape.Type) : new();
        step = step with { Closes = passage != Passage.Open, IsInCollection = shape.Type.IsArray };
        foreach (var (depth, field) in fields.Index())
        {
            bool isClosedStruct = (depth > 0 || shape.Type.IsArray) && Libraries.PassageOf(field.ContainingType) != Passage.Open;
            step = step with { Closes = step.Closes || isClosedStruct };
            if (users.IsMember(field))
                step = new() { Start = StartOf(shape, slot, depth), IsMember = true };
            else if (users.Has(field.ContainingType) && !CollectionSteps.IsPart(field.ContainingType))
                step = ThroughGenerated(step, field);
            else
                step = ThroughLibrary(step, shape, slot, depth, passage);
        }

        return step with { Offset = slot.Offset };
    }

    private Place StartOf(TypeShape shape, Slot slot, int depth)
    {
        ClrInstanceField field = slot.Chain.Fields[depth];
        string name = TypeNames.InSource(field);
        if (name.StartsWith(SharedFieldPrefix, StringComparison.Ordinal) && slot.Chain.IsString)
            name = name[SharedFieldPrefix.Length..] is [>= 'A' and <= 'Z', ..] property ? property : name;

        // An inherited member is told apart by the object's own type, unless that is a proxy.
        bool isInClass = depth == 0 && !shape.Type.IsArray;
        ClrType concrete = isInClass ? NearestOwn(shape.Type) : field.ContainingType;
        ClrInstanceField outermost = slot.Chain.Fields.First(users.IsMember);
        ClrType holder = outermost == slot.Chain.Fields[0] && !shape.Type.IsArray ? NearestOwn(shape.Type) : outermost.ContainingType;

        string declaring = TypeNames.InSource(field.ContainingType);
        bool canCarry = depth == slot.Chain.Fields.Length - 1 && slot.Chain.IsString && users.IsSettableProperty(field);
        var origin = new Origin(name, declaring) { Type = TypeOf(holder), Property = canCarry ? $"{declaring}.{name}" : null };
        return places.Named(places.Scope(TypeNames.InSource(concrete)), $".{name}", origin);
    }

    private Step ThroughGenerated(Step step, ClrInstanceField field)
    {
        ClrType type = field.ContainingType;
        if (VariableOf(field) is not { } name)
            return step with { Lead = Lead.Hidden };

        if (TypeNames.StartsWith(type, "<>f__AnonymousType"))
            return step with { Suffix = $"{step.Suffix}.{name}" };

        var origin = new Origin(name, ScopeOf(type));
        return StateMachine.IsMatch(TypeNames.Definition(type))
            ? new() { Start = places.Named(places.Scope(origin.Scope), $" (local {name})", origin) }
            : new() { Captured = origin };
    }

    private static Step ThroughLibrary(Step step, TypeShape shape, Slot slot, int depth, Passage passage)
    {
        ClrInstanceField field = slot.Chain.Fields[depth];
        if (depth == 0 && passage == Passage.Doors)
        {
            bool isDoor = Libraries.Doors.TryGetValue(KeyOf(field), out string? property);
            return step with { Door = property, Closes = property is null, IsDeadEnd = !isDoor };
        }

        if (IsTuple(field.ContainingType))
            return step with { Suffix = $"{step.Suffix}.{TypeNames.InSource(field).Replace("m_", "", StringComparison.Ordinal)}" };

        bool isPart = CollectionSteps.IsPart(field.ContainingType);
        bool isInline = depth > 0 || shape.Type.IsArray;
        Step own = Libraries.Steps.GetValueOrDefault(KeyOf(field))
            ?? (isPart ? CollectionSteps.Through(field) : new() { Lead = isInline ? Lead.Part : Lead.Hidden });
        if (own.KeyFields.Length > 0)
            own = WithKeyOffset(own, shape, slot, depth);

        step = step with { IsInCollection = step.IsInCollection || (isPart && depth == 0) };

        // A struct that is an element, such as an ImmutableArray, stays one.
        return own.Lead == Lead.Part
            ? step with { Suffix = step.Suffix + own.Suffix }
            : step with { Lead = own.Lead, KeyFields = own.KeyFields, KeyOffset = own.KeyOffset };
    }

    private ClrType NearestOwn(ClrType type) => users.Has(type) || type.BaseType is null ? type : NearestOwn(type.BaseType);

    private UserType TypeOf(ClrType type)
    {
        string name = TypeNames.InSource(type);
        return _types.TryGetValue(name, out UserType? known) ? known : _types[name] = new(name);
    }
}
