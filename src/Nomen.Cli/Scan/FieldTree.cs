namespace Nomen.Cli.Scan;

/// <summary>The shape of all records scanned so far. It stays bounded by folding keys that are ids into <c>*</c>.</summary>
internal sealed class FieldTree
{
    public const int MaxKeysPerObject = 1_000, MaxFields = 20_000;

    private readonly TallyBudget _budget;
    private readonly Tally _keys;
    private int _fieldCount;

    public FieldTree(TallyBudget budget)
    {
        _budget = budget;
        _keys = new Tally(budget);
        Root = new Field(null, null, budget);
    }

    public Field Root { get; }

    /// <summary>Steps to an object's member. Fields may be folded meanwhile, so only the result and its parents stay valid.</summary>
    /// <exception cref="InvalidDataException">The shape cannot be kept within <see cref="MaxFields"/>.</exception>
    public Field Member(Field parent, ReadOnlySpan<byte> key)
    {
        // Records mostly repeat their keys in one order, and checking that guess saves two lookups.
        if (parent.LastMember?.Follower is not { } member || !key.SequenceEqual(member.Utf8Key))
            return Member(parent, Symbol.TryParse(key, null, out Symbol? symbol) ? symbol : throw OverlongKey());

        member.KeyCount++;
        return parent.LastMember = member;
    }

    /// <inheritdoc cref="Member(Field, ReadOnlySpan{byte})"/>
    public Field Member(Field parent, Symbol key)
    {
        if (!parent.Members.TryGetValue(key, out Field? member))
        {
            if (parent.Members.Count >= MaxKeysPerObject)
                Fold(parent);

            if (_fieldCount >= MaxFields)
                parent = FoldWidest(parent);

            member = Child(parent, key);
        }

        CountKey(member, key, 1);
        if (member.Key is not null)
        {
            parent.LastMember?.Follower = member;
            parent.LastMember = member;
        }

        return member;
    }

    public Field Items(Field parent) => parent.Items ??= NewField(parent, null);

    /// <summary>A column. It shares its tally with a JSON member of the same name.</summary>
    public Field Column(string name)
    {
        if (Root.Members.Count >= MaxFields)
            throw new InvalidDataException($"there are more than {MaxFields:N0} columns");

        Symbol key = KeyOf(name);
        if (!Root.Members.TryGetValue(key, out Field? column))
            Root.Members[key] = column = NewField(Root, key);

        column.Label = name;
        return column;
    }

    /// <summary>Folds the objects whose keys look like data, from the outside in.</summary>
    public void FoldIds()
    {
        foreach (Field field in Root.Subtree().Where(KeyLooks.AreIds))
            Fold(field);
    }

    /// <summary>Ends the scan, and gives the tally of all object keys.</summary>
    public Tally FinishKeys()
    {
        foreach (Field field in Root.Subtree().Where(field => field.KeyCount > 0))
            _keys.Add(field.Key!, field.KeyCount);

        return _keys;
    }

    public static Symbol KeyOf(string name) => Symbol.TryParse(name, null, out Symbol? symbol) ? symbol : throw OverlongKey();

    // The paths that folding its keys would save, two levels down.
    private static int Width(Field field) => field.Members.Count > 1 ? field.Members.Values.Sum(member => 1 + member.Members.Count) : 0;

    private static InvalidDataException OverlongKey() =>
        new($"a key is longer than the limit of {SymbolTable.MaxNameLength:N0} characters");

    private Field Child(Field parent, Symbol key) =>
        parent.AnyMember ?? parent.Members.GetValueOrDefault(key) ?? (parent.Members[key] = NewField(parent, key));

    private Field NewField(Field parent, Symbol? key)
    {
        _fieldCount++;
        return new Field(parent, key, _budget);
    }

    private void CountKey(Field member, Symbol key, long times)
    {
        if (member.Key is not null)
            member.KeyCount += times;
        else if (times > 0)
            _keys.Add(key, times);
    }

    /// <summary>Merges a field's members into its <c>*</c>, and returns that.</summary>
    private Field Fold(Field field)
    {
        Field any = field.AnyMember ??= NewField(field, null);
        var members = field.Members;
        (field.Members, field.LastMember) = ([], null);
        MergeMembers(members, field);
        return any;
    }

    private void MergeMembers(SymbolMap<Field> members, Field target)
    {
        foreach (var (key, member) in members)
        {
            if (target.Members.Count >= MaxKeysPerObject && !target.Members.ContainsKey(key))
                Fold(target);

            Field child = Child(target, key);
            CountKey(child, key, member.KeyCount);
            Merge(member, child);
        }
    }

    private void Merge(Field source, Field target)
    {
        _fieldCount--;
        target.Shape |= source.Shape;
        target.ObjectCount += source.ObjectCount;
        target.Presence += source.Presence;
        target.Values.Absorb(source.Values);
        if (source.Items is not null)
            Merge(source.Items, Items(target));

        if (source.AnyMember is not null)
            Merge(source.AnyMember, Fold(target));

        MergeMembers(source.Members, target);
    }

    // Ids that lead to wide records, or ids within ids, fill the tree before any one object has too many keys.
    private Field FoldWidest(Field current)
    {
        while (_fieldCount > MaxFields / 2)
        {
            Field widest = Root.Subtree().MaxBy(Width)!;
            if (widest.Members.Count < 2)
                throw new InvalidDataException($"the data has more than {MaxFields:N0} different paths, even with its keys folded");

            Fold(widest);
        }

        return Relocate(current);
    }

    /// <summary>Finds where a field that may have been merged away now is.</summary>
    private Field Relocate(Field field) => field switch
    {
        { Parent: null } => field,
        { Key: { } key } => Child(Relocate(field.Parent), key),
        _ when field == field.Parent.Items => Items(Relocate(field.Parent)),
        _ => Fold(Relocate(field.Parent)),
    };
}
