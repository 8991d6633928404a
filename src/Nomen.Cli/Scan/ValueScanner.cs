using Nomen.Ruby;

namespace Nomen.Cli.Scan;

/// <summary>Feeds Ruby values to a field tree. A symbol counts as its name, to show what strings would cost in its place.</summary>
internal sealed class ValueScanner(FieldTree tree)
{
    // As in JSON, the elements of a top-level array are records.
    public void Scan(object? document)
    {
        foreach (object? record in document as List<object?> ?? [document])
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
        field.Shape |= ShapeOf(value);
        switch (value)
        {
            case string or Symbol:
                field.Values.Add(value.ToString());
                break;
            case List<object?> items:
                foreach (object? item in items)
                    field = Scan(item, tree.Items(field)).Parent!;

                break;
            case RubyHash or RubyObject:
                field.ObjectCount++;
                foreach (var (key, member) in RubyValues.Entries((value as RubyObject)?.Attributes ?? value)!)
                {
                    Field inner = tree.Member(field, FieldTree.KeyOf(InspectWriter.ToText(key)));
                    inner.CountPresence();
                    field = Scan(member, inner).Parent!;
                }

                break;
        }

        return field;
    }
}
