using Nomen.Ruby;

namespace Nomen.Cli.Scan;

/// <summary>Feeds Ruby values to a field tree. A symbol counts as its name, to show what strings would cost in its place.</summary>
internal sealed class ValueScanner(FieldTree tree)
{
    private readonly Visits<bool> _visits = new();

    // As in JSON, the elements of a top-level array are records.
    public void Scan(object? document)
    {
        if (document is not List<object?> records)
        {
            Scan(document, tree.Root);
            return;
        }

        using var visit = _visits.Enter(records, true);
        foreach (object? record in records)
            Scan(record, tree.Root);
    }

    private static Shape ShapeOf(object? value) => value switch
    {
        null => Shape.Null,
        bool => Shape.Boolean,
        string or Symbol => Shape.Text,
        List<object?> => Shape.Array,
        RubyHash or RubyObject => Shape.Object,
        _ => NumberShapes.Of(value),
    };

    /// <returns>The field, which may have moved if keys were folded meanwhile.</returns>
    private Field Scan(object? value, Field field)
    {
        Shape shape = ShapeOf(value);
        bool isContainer = shape is Shape.Array or Shape.Object;

        // What is on a cycle has been counted where it was first met. In JSON it is a reference, of another shape.
        if (isContainer && _visits.TryRecall(value!, out _))
        {
            field.Shape |= Shape.Other;
            return field;
        }

        field.Shape |= shape;
        if (shape == Shape.Text)
            field.Values.Add(value!.ToString());

        if (!isContainer)
            return field;

        using var visit = _visits.Enter(value!, true);
        return value is List<object?> items ? ScanItems(items, field) : ScanMembers((value as RubyObject)?.Attributes ?? value!, field);
    }

    private Field ScanItems(List<object?> items, Field field)
    {
        foreach (object? item in items)
            field = Scan(item, tree.Items(field)).Parent!;

        return field;
    }

    private Field ScanMembers(object map, Field field)
    {
        field.ObjectCount++;
        foreach (var (key, member) in RubyValues.Entries(map)!)
        {
            Field inner = tree.Member(field, FieldTree.KeyOf(InspectWriter.ToText(key)));
            inner.CountPresence();
            field = Scan(member, inner).Parent!;
        }

        return field;
    }
}
