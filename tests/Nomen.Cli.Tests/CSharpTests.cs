using System.Reflection;
using System.Runtime.Loader;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;
using Nomen.Tests;

namespace Nomen.Cli.Tests;

public class CSharpTests
{
    [Fact]
    public void Records_have_the_types_that_a_person_would_choose()
    {
        string json = string.Join('\n', Enumerable.Range(0, 100).Select(i => $$$"""
            {"id":{{{i}}},"user_name":"user_{{{i / 3:D4}}}","status":"{{{(i % 3 == 0 ? "open" : "paid")}}}","day":"2024-01-05","at":"2024-01-05T10:00:00+01:00","score":{{{i}}}.5,"code":"{{{i}}}","mixed":{{{(i == 0 ? "1" : "\"a\"")}}},"note":{{{(i == 0 ? "null" : "true")}}},"client":{"tags":["new"]{{{(i == 0 ? ",\"Big\":12345678901" : "")}}}}}
            """));
        string code = AssertReadsAllOf(json, isLines: true);
        Assert.Equal(
            [
                "required int Id", "required string UserName", "required Symbol Status", "required DateOnly Day", "required DateTimeOffset At",
                "required double Score", "required long Code", "required JsonElement Mixed", "bool? Note", "required MovieClient Client",
                "required List<Symbol> Tags", "long? Big",
            ],
            Regex.Matches(code, "public (.*) { get").Select(match => match.Groups[1].Value));
        Assert.Contains("""[Symbols("paid", "open")]""", code);
        Assert.Contains("SharedStringJsonConverter", code);
    }

    [Fact]
    public void Records_can_have_shared_strings_instead_of_symbols()
    {
        string json = string.Join('\n', Enumerable.Range(0, 100).Select(i => $$$"""
            {"id":"id {{{i}}}","status":"paid","note":{{{(i == 0 ? "null" : "\"late\"")}}},"tags":["new"],"shared_string":{"shared_string":"kept"}}
            """));
        string code = AssertReadsAllOf(json, isLines: true, " --shared");
        Assert.Equal(
            [
                "required string Id", "required partial string Status", "partial string? Note", "required List<string> Tags",
                "required MovieSharedString SharedString", "required partial string SharedString",
            ],
            Regex.Matches(code, "public (.*) { get").Select(match => match.Groups[1].Value));
        Assert.Contains("in the options", code);

        Type movie = Compile(code).Load(new AssemblyLoadContext(null)).GetType("Movie");
        Assert.Single(json.Split('\n').Select(line => movie.GetProperty("Status").GetValue(JsonSerializer.Deserialize(line, movie))).Distinct(ReferenceEqualityComparer.Instance));
        Assert.Contains("--csharp", Run.Of("scan --shared", json).Error);
    }

    [Theory]
    [InlineData("""[[1,2],[3.5]]""")]
    [InlineData("""[1,"a",null]""")]
    [InlineData("""{"1":{"a":"x"},"2":{"a":"y"},"3":{"a":null,"b":[]}}""")]
    [InlineData("""[{"a":{}},{"a":{},"b":[[],[{"c":null}]]},null]""")]
    [InlineData("""{"id":1,"Id":2,"ID":3,"movie":4,"clone":5,"to_string":6,"":7,"1st":8,"$id":9,"symbol":{"list":{"system":1}}}""")]
    [InlineData("""[{"n":1,"w":0.1234567890123456789,"x":1e400,"y":9007199254740993,"z":1e-300},{"n":1.5,"w":2,"x":1,"y":0.5,"z":1}]""")]
    [InlineData("""[{"d":"2024-02-30","t":"2024-01-05T10:00:00"},{"d":"2024-02-03","t":"2024-01-05T23:59:59.5"}]""")]
    public void Odd_shapes_are_read_without_loss(string json) => AssertReadsAllOf(json, isLines: false);

    [Fact]
    public void Any_keys_and_values_stay_text() => Nomen.Tests.Generators.Name.Array[30].Check(
        names =>
        {
            string[] nasty = [.. names, "*/ \"\n\u2028\u0085 class X {", "\\u000A"];
            var record = nasty.Distinct().Index().ToDictionary(each => each.Item, each => nasty[^(each.Index + 1)]);
            AssertReadsAllOf(JsonSerializer.Serialize(Enumerable.Repeat(record, 20)), isLines: false);
            AssertReadsAllOf(JsonSerializer.Serialize(Enumerable.Repeat(record, 20)), isLines: false, " --shared");
        },
        cases: 15);

    [Fact]
    public void A_table_gets_its_record()
    {
        string table = "Order Id,status,total,paid on,rush\n" + string.Concat(Enumerable.Range(0, 50).Select(i => $"{i},paid,{(i == 0 ? "" : "1.50")},2024-01-05,true\n"));
        string code = Run.Of("scan --csharp Order", table).Output;
        Assert.Empty(Compile(code).Diagnostics);
        Assert.Equal(
            ["required long OrderId", "required Symbol Status", "decimal? Total", "required DateOnly PaidOn", "required bool Rush"],
            Regex.Matches(code, "public (.*) { get").Select(match => match.Groups[1].Value));
    }

    private static Build Compile(string code) => new(code, usings: "");

    /// <summary>Compiles the records, reads the JSON as their comment says, and checks that writing it again gives the same.</summary>
    private static string AssertReadsAllOf(string json, bool isLines, string flags = "")
    {
        string code = Run.Of($"scan --csharp Movie{flags}", json).Output;
        string type = Regex.Match(code, @"Deserialize<(.*)>\(").Groups[1].Value;
        Build build = Compile($"using System.Collections.Generic;\n{code.Replace("using System.Collections.Generic;", "")}public class Probe {{ public {type} Value = default!; }}");
        Assert.Empty(build.Diagnostics);
        FieldInfo probe = build.Load(new AssemblyLoadContext(null)).GetType("Probe").GetField("Value");
        foreach (string text in isLines ? json.Split('\n') : [json])
            AssertSame(JsonNode.Parse(text), JsonSerializer.SerializeToNode(JsonSerializer.Deserialize(text, probe.FieldType)));

        return code;
    }

    // A member that was missing comes back as null.
    private static void AssertSame(JsonNode expected, JsonNode actual)
    {
        if (expected is JsonObject members)
            Assert.All(members.Concat(actual.AsObject()), member => AssertSame(expected[member.Key], actual[member.Key]));
        else if (expected is JsonArray items)
            Assert.All(Enumerable.Range(0, Math.Max(items.Count, actual.AsArray().Count)), i => AssertSame(items[i], actual[i]));
        else
            Assert.True(JsonNode.DeepEquals(expected, actual), $"{expected} became {actual}");
    }
}
