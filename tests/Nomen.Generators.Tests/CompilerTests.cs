using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Nomen.Dispatch;
using Nomen.Ruby;

namespace Nomen.Generators.Tests;

/// <summary>Compares Send with the compiler, in the parts of C# that <c>dynamic</c> has never learned.</summary>
public class CompilerTests
{
    private const int Families = 250, CallsEach = 24;

    private static readonly string[] Types =
    [
        .. "int long uint ulong short byte nint nuint nint? double decimal object string T".Split(' '),
        "(int, int)", "(long, object)", "(double, string)", "(long, long)?", "(T, T)", "(int, (long, int))",
    ];

    private static readonly string[] Collections = ["{0}[]", "List<{0}>", "IEnumerable<{0}>", "IReadOnlyList<{0}>", "ICollection<{0}>", "HashSet<{0}>"];

    private static readonly (string Type, object Value)[] Values =
    [
        ("int", 1), ("long", 2L), ("uint", 3u), ("short", (short)4), ("byte", (byte)5), ("char", 'a'), ("nint", (nint)6), ("nuint", (nuint)7), ("string", "s"),
        ("(int, int)", (1, 2)), ("(int, long)", (1, 2L)), ("(byte, string)", ((byte)1, "s")), ("(short, (int, int))", ((short)1, (2, 3))),
        ("List<int>", new List<int> { 1, 2 }),
    ];

    [Fact]
    public void Send_calls_what_the_compiler_calls_and_with_the_same_values()
    {
        var random = new Random(1);
        var library = new Build(Show + string.Concat(Enumerable.Range(0, Families).Select(family => Family(random, family))), "Overloads");
        Call[] calls = [.. Enumerable.Range(0, Families * CallsEach).Select(i => Call.Of(random, i / CallsEach))];

        // Each call has a line of its own, so the errors tell which the compiler refuses.
        Build Program(IEnumerable<Call> some) =>
            new($"public class App {{ static T V<T>(object v) => (T)v; public static string[] Run(object[] v) => [\n{string.Join(",\n", some)}]; }}", reference: library);
        HashSet<int> refused = [.. Program(calls).Output.GetDiagnostics()
            .Where(each => each.Severity == DiagnosticSeverity.Error)
            .Select(each => each.Location.GetLineSpan().StartLinePosition.Line - 2)];
        Call[] accepted = [.. calls.Where((_, line) => !refused.Contains(line))];

        var context = new AssemblyLoadContext(null);
        Assembly overloads = library.Load(context);
        object[] values = [.. Values.Select(each => each.Value)];
        string[] expected = (string[])Program(accepted).Load(context).GetType("App").GetMethod("Run").Invoke(null, [values]);
        Assert.InRange(accepted.Length, 1_000, calls.Length);
        Assert.Empty(
            from each in accepted.Zip(expected)
            let sent = each.First.Send(overloads)
            where sent != each.Second
            select $"{each.First}: {each.Second}, but {sent}");
    }

    [Fact]
    public void A_proc_converts_as_Send_does()
    {
        var target = new Target();
        Assert.Equal(
            ["7", "(1, s)", "2", "3"],
            [
                Symbol.Of("native").ToProc<Target, short, string>()(target, 7),
                Symbol.Of("pair").ToProc<Target, (int, string), string>()(target, (1, "s")),
                Symbol.Of("listed").ToProc<Target, int, string>()(target, 2),
                Symbol.Of("listed").ToProc<Target, nint, string>()(target, 3),
            ]);
    }

    private const string Show = """
        public static class Show
        {
            public static string Of(object? value) => value is System.Collections.IEnumerable items and not string
                ? $"[{string.Join(" ", items.Cast<object>().Select(Of))}]"
                : $"{value?.GetType()} {value}";
        }

        """;

    private static string Family(Random random, int family)
    {
        var overloads = Enumerable.Range(0, random.Next(1, 5)).Select(_ =>
        {
            string first = random.Next(3) == 0 ? $"{random.GetItems(Types, 1)[0]} first, " : "";
            string type = random.GetItems(Types, 1)[0];
            string last = random.Next(2) == 0 ? $"params {random.GetItems(Collections, 1)[0].Replace("{0}", type)}" : type;
            string parameters = $"{first}{last} rest";
            bool isGeneric = Regex.IsMatch(parameters, @"\bT\b");
            return (Signature: $"{(isGeneric ? "<T>" : "")}({parameters})", HasFirst: first != "", Priority: random.Next(6) == 0 ? 1 : 0);
        });
        IEnumerable<string> methods = overloads.DistinctBy(each => each.Signature.Replace("params ", "")).Select(each => $$"""
            [System.Runtime.CompilerServices.OverloadResolutionPriority({{each.Priority}})]
            public static string F{{each.Signature}} => "{{each.Signature}} " + {{(each.HasFirst ? "Show.Of(first) + " : "")}}Show.Of(rest);
            """);
        return $"public static class C{family} {{\n{string.Join('\n', methods)}\n}}\n";
    }

#pragma warning disable CA1822 // These members are called by name.
    private sealed class Target
    {
        public string Native(nint value) => $"{value}";

        public string Pair((long, object) pair) => $"{pair}";

        public string Listed(params List<long> items) => $"{items.Single()}";
    }
#pragma warning restore CA1822

    private sealed record Call(int Family, int[] Arguments, bool NamesLast)
    {
        public static Call Of(Random random, int family) =>
            new(family, [.. Enumerable.Range(0, random.Next(3) + random.Next(2)).Select(_ => random.Next(Values.Length))], random.Next(5) == 0);

        public string Send(Assembly overloads)
        {
            object[] arguments = [.. Arguments.Select(index => Values[index].Value)];
            if (NamesLast && arguments.Length > 0)
                arguments[^1] = new Keywords(new RubyHash { [Symbol.Of("rest")] = arguments[^1] });

            try
            {
                return (string)overloads.GetType($"C{Family}").Send(Symbol.Of("F"), arguments);
            }
            catch (Exception error) when (error is ArgumentException or AmbiguousMatchException)
            {
                return error.Message;
            }
        }

        public override string ToString()
        {
            IEnumerable<string> arguments = Arguments.Select((index, place) =>
                $"{(NamesLast && place == Arguments.Length - 1 ? "rest: " : "")}V<{Values[index].Type}>(v[{index}])");
            return $"C{Family}.F({string.Join(", ", arguments)})";
        }
    }
}
