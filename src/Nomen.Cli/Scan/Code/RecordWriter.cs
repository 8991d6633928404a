using System.Text;
using Nomen.Cli.Input;

namespace Nomen.Cli.Scan.Code;

/// <summary>Writes C# records for the shape that a scan has found.</summary>
/// <param name="sharesStrings">Whether text that repeats becomes shared strings rather than symbols.</param>
internal sealed class RecordWriter(bool sharesStrings)
{
    private const int LargestClosedSet = 12;

    // System.Text.Json reads no deeper without options.
    private const int MaxDepth = 64;

    private readonly CSharpNames _types = CSharpNames.ForTypes();
    private readonly Queue<(string Name, Field Field)> _pending = [];
    private readonly SortedSet<string> _usings = new(Comparer<string>.Create(SystemFirst));
    private readonly StringBuilder _code = new();

    public static string Write(string name, Scanner scanner, ScannedFile file, bool sharesStrings)
    {
        if (scanner.Root.Shape == Shape.None)
            throw new InputException(file.Name, "there are no records to write C# for; if this is data, name its format with --from");

        if (scanner.Root.Subtree().Max(DepthOf) + (scanner.SawArray ? 1 : 0) > MaxDepth)
        {
            string cause = $"this nests deeper than the {MaxDepth} levels that System.Text.Json reads without options";
            throw new InputException(file.Name, cause);
        }

        var writer = new RecordWriter(sharesStrings);
        string root = writer.TypeOf(scanner.Root, name);
        string whole = scanner.SawArray ? $"List<{root}>" : root;
        while (writer._pending.TryDequeue(out var next))
            writer.WriteRecord(next.Name, next.Field);

        string usage = file.Format switch
        {
            "json" => $"// Read the file with JsonSerializer.Deserialize<{whole}>(stream).",
            "jsonl" => $"// Read each line with JsonSerializer.Deserialize<{whole}>(line).",
            "csv" or "tsv" => $"// One {root} for each row, with the members in the order of the columns.",
            _ => $"// One {root} for each record, as `nomen convert` writes it in JSON.",
        };
        return $"#nullable enable\n{string.Concat(writer._usings.Select(space => $"using {space};\n"))}\n{usage}{writer._code}\n";
    }

    private static int DepthOf(Field field) => field.Parent is null ? 0 : 1 + DepthOf(field.Parent);

    private static int SystemFirst(string? left, string? right) =>
        left![0] != right![0] ? right[0] - left[0] : string.CompareOrdinal(left, right);

    /// <param name="field">The field.</param>
    /// <param name="name">The name for its record, if it needs one.</param>
    private string TypeOf(Field? field, string name)
    {
        Shape shape = (field?.Shape & ~Shape.Null) ?? Shape.None;
        string type = shape switch
        {
            Shape.Boolean => "bool",
            Shape.Text => field!.Label is null ? ScalarTypes.OfJsonText(field.Values) : ScalarTypes.OfColumn(field.Values),
            Shape.Array => $"List<{TypeOf(field!.Items, field.Parent is null ? name : $"{name}Item")}>",
            Shape.Object when field!.AnyMember is { } any => $"Dictionary<string, {TypeOf(any, name)}>",
            Shape.Object when field.Members.Count == 0 => $"Dictionary<string, {TypeOf(null, name)}>",
            Shape.Object => Declare(name, field),
            not Shape.None when (shape & ~Shape.Number) == 0 => ScalarTypes.OfNumbers(shape),
            _ => ScalarTypes.Any,
        };
        if (sharesStrings && type == "Symbol")
            type = "string";

        Use(type.Split('<', '?')[0]);
        return field is not null && field.Shape.HasFlag(Shape.Null) ? Nullable(type) : type;
    }

    private static string Nullable(string type) => type.EndsWith('?') ? type : $"{type}?";

    private string Declare(string name, Field field)
    {
        name = _types.Claim(name.Length > 200 ? "Part" : name);
        _pending.Enqueue((name, field));
        return name;
    }

    private void WriteRecord(string name, Field field)
    {
        var members = new CSharpNames(name);
        IEnumerable<string> properties =
            from member in field.Members.Values
            select Property(member, members.Claim(CSharpNames.PascalCase(member.Key!.Name)), name);
        string body = string.Join("\n\n", properties);
        string head = sharesStrings ? $"public sealed partial record {name}" : $"public sealed record {name}";
        _code.Append(_code.Length > 0 ? "\n\n" : "\n").Append(head).Append("\n{\n").Append(body).Append("\n}");
    }

    private string Property(Field member, string name, string owner)
    {
        List<string> lines = [];
        string type = TypeOf(member, owner + name), key = member.Key!.Name;
        Field leaf = member.Items ?? member;
        bool hasSymbols = type.Contains("Symbol", StringComparison.Ordinal);
        if (hasSymbols && leaf.Values is { AdvisesSymbol: true, IsCapped: false, Distinct: <= LargestClosedSet } few)
        {
            IEnumerable<string> names = few.Commonest(LargestClosedSet).Select(each => CSharpNames.Literal(each.Key.Name));
            lines.Add($"// If these are all, a closed set: [Symbols({string.Join(", ", names)})] static partial class {name}Symbols;");
        }

        if (key != name)
        {
            string literal = CSharpNames.Literal(key);
            lines.Add(member.Label is null ? Attribute($"JsonPropertyName({literal})") : $"// The column {literal}.");
        }

        bool isString = type is "string" or "string?", isPartial = false;
        if (isString && member.Label is null && ScalarTypes.OfQuotedNumbers(member.Values) is { } number)
        {
            type = type.Replace("string", number, StringComparison.Ordinal);
            lines.Add(Attribute("JsonNumberHandling(JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.WriteAsString)"));
        }
        else if (sharesStrings && isString && member.Values.AdvisesSharedStrings)
        {
            _usings.Add("Nomen");
            lines.Add("[SharedString]");
            isPartial = true;
        }
        else if (sharesStrings && HasRepeatedItems(member))
        {
            lines.Add("// Its strings repeat. To share them, read with a Nomen.Json.SharedStringJsonConverter in the options.");
        }
        else if (isString && member.Label is null && member.Values.AdvisesSharedStrings)
        {
            _usings.Add("Nomen.Json");
            lines.Add(Attribute("JsonConverter(typeof(SharedStringJsonConverter))"));
        }

        bool isAlwaysThere = member.Presence >= member.Parent!.ObjectCount && !type.EndsWith('?');
        string modifiers = $"public {(isAlwaysThere ? "required " : "")}{(isPartial ? "partial " : "")}";
        lines.Add($"{modifiers}{(isAlwaysThere ? type : Nullable(type))} {name} {{ get; init; }}");
        return string.Join('\n', lines.Select(line => $"    {line}"));
    }

    private static bool HasRepeatedItems(Field member) =>
        (member.Items ?? member.AnyMember) is { } inner && (inner.Values.AdvisesSharedStrings || HasRepeatedItems(inner));

    private string Attribute(string text)
    {
        _usings.Add("System.Text.Json.Serialization");
        return $"[{text}]";
    }

    private void Use(string type)
    {
        string? space = type switch
        {
            "Symbol" => "Nomen",
            "List" or "Dictionary" => "System.Collections.Generic",
            "DateOnly" or "DateTime" or "DateTimeOffset" => "System",
            ScalarTypes.Any => "System.Text.Json",
            _ => null,
        };
        if (space is not null)
            _usings.Add(space);
    }
}
