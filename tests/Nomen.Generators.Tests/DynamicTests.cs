using System.Dynamic;
using System.Globalization;
using System.Linq.Expressions;
using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text;
using System.Xml.Linq;
using Microsoft.CodeAnalysis;
using Microsoft.CSharp.RuntimeBinder;
using Nomen.Dispatch;
using Binder = Microsoft.CSharp.RuntimeBinder.Binder;

namespace Nomen.Generators.Tests;

/// <summary>Compares Send with C#'s own binder for <c>dynamic</c>. It is here because it needs the compiler, to make overloads.</summary>
public class DynamicTests
{
    private const string Refused = "refused", Ambiguous = "ambiguous";

    private static readonly int Scale = int.Parse(Environment.GetEnvironmentVariable("NOMEN_SCALE") ?? "1", CultureInfo.InvariantCulture);

    private static readonly object[] Values =
    [
        null, 1, 2L, (short)3, (byte)4, (sbyte)5, 6u, (ushort)7, 8ul, 2.5f, 3.5, 4.5m, 'a', true, "a", "a,b", new BigInteger(9), DayOfWeek.Friday, StringComparison.Ordinal,
        new[] { 1, 2 }, new[] { "a", "b" }, new[] { 'a' }, new List<int> { 1 }, new List<string> { "a" }, TimeSpan.FromHours(1), DateTime.UnixEpoch, new Version(1, 2),
    ];

    private static readonly string[] Types =
    [
        .. "int int long short byte sbyte uint ushort ulong float double decimal char string object object int? long? double? BigInteger DayOfWeek Enum ValueType".Split(' '),
        .. "IComparable IComparable<int> int[] long[] object[] IEnumerable<int> IEnumerable<object> DateTimeOffset Meters T T T[] IEnumerable<T> List<T>".Split(' '),
    ];

    [Fact]
    public void Send_picks_the_overload_that_dynamic_picks()
    {
        var random = new Random(1);
        Build library = Overloads(random, 150 * Scale);
        var context = new AssemblyLoadContext(null);
        var disputed = Disputed(Calls(random, library.Load(context), 150 * Scale));

        // The binder for dynamic has rules of its own in a few corners. There the compiler decides.
        // Which overload Send takes where the compiler takes none is the next test's concern.
        Assert.All(disputed.DistinctBy(each => each.Call.ToString()).Index(), each =>
        {
            var build = new Build($"public class App {{ public static object Run() => new {each.Item.Call.Source}; }}", $"App{each.Index}", reference: library);
            string expected = build.Output.GetDiagnostics().FirstOrDefault(found => found.Severity == DiagnosticSeverity.Error) is { } error
                ? error.Id == "CS0121" ? Ambiguous : Refused
                : Outcome(() => build.Load(context).GetType("App").GetMethod("Run").Invoke(null, null));
            bool bothRefuse = expected == Refused && each.Item.Sent.StartsWith("System.ArgumentException", StringComparison.Ordinal);
            bool isSettled = expected == Ambiguous && each.Item.Sent.StartsWith("System.String", StringComparison.Ordinal);
            Assert.True(each.Item.Sent == expected || bothRefuse || isSettled,
                $"{each.Item.Call}: {expected} but {each.Item.Sent}, among {string.Join("; ", each.Item.Call.Receiver().GetType().GetMember("F").AsEnumerable())}");
        });
    }

    /// <summary>To record again, set NOMEN_FIRST_RELEASE to the Nomen.dll of 1.0.0.</summary>
    [Fact]
    public void What_CSharp_finds_ambiguous_is_settled_as_the_first_release_settled_it()
    {
        const int Families = 600;
        var random = new Random(2);
        Assembly made = Overloads(random, Families).Load(new AssemblyLoadContext(null));
        Call[] ambiguous = [.. Calls(random, made, Families).Where(call => Outcome(() => ByDynamic(call.Receiver(), call.Name, call.Arguments)) == Ambiguous)];
        string recording = Path.Combine(AppContext.BaseDirectory, "ambiguous-calls-1.0.0.txt");
        if (Environment.GetEnvironmentVariable("NOMEN_FIRST_RELEASE") is { } release)
            File.WriteAllLines(recording, ambiguous.Select(SenderOf(new AssemblyLoadContext(null).LoadFromAssemblyPath(release))));

        string[] answers = File.ReadAllLines(recording);
        Assert.Equal(ambiguous.Length, answers.Length);
        var settled = ambiguous.Zip(answers).Where(each => each.Second != Refused).ToList();
        Assert.InRange(settled.Count, 20, int.MaxValue);
        Func<Call, string> today = SenderOf(typeof(Symbol).Assembly);
        Assert.All(settled, each => Assert.True(
            today(each.First) == each.Second,
            $"{each.First}: {each.Second} but {today(each.First)}, among {string.Join("; ", each.First.Receiver().GetType().GetMember("F").AsEnumerable())}"));
        Assert.All(["round", "floor", "ceiling", "truncate"], name => Assert.Equal(2m, typeof(Math).Send(Symbol.Of(name), 2)));
    }

    [Fact]
    public void Send_gives_what_dynamic_gives_on_framework_types()
    {
        var random = new Random(1);
        Func<object>[] receivers =
        [
            () => typeof(Math), () => typeof(string), () => typeof(Convert), () => typeof(TimeSpan), () => typeof(BigInteger), () => typeof(Tuple), () => typeof(Enumerable),
            () => "a,b", () => new StringBuilder("abcdefghij"), () => new List<int> { 1, 2 }, () => new Dictionary<string, int> { ["a"] = 1 }, () => DateTime.UnixEpoch,
            () => new XElement("root", new XElement("a", 1)),
        ];
        var disputed = Disputed(
            from receiver in receivers
            let type = receiver() as Type ?? receiver().GetType()
            from method in type.GetMethods(BindingFlags.Public | (receiver() is Type ? BindingFlags.Static : BindingFlags.Instance))
            where !method.IsSpecialName && method.Name is not ("GetHashCode" or "Shuffle" or "InfiniteSequence") && method.GetParameters().Length is 1 or 2 or 3
            from _ in Enumerable.Range(0, 4 * Scale)
            select new Call(receiver, method.Name, random.GetItems(Values, method.GetParameters().Length)));

        Assert.Empty(disputed.Where(each => each.Dynamic != Ambiguous).Select(each => $"{each}"));
    }

    private static Build Overloads(Random random, int families)
    {
        string Members(int family, string level) => string.Concat(Enumerable.Range(0, random.Next(1, 5)).Select(_ => Signature(random, (family % 3) + 1)).DistinctBy(each => each.Types)
            .Select(each => $"public string F{each.Source} => $\"{level} {each.Source.Replace("\"", "")} {(each.Source[0] == '<' ? "{typeof(T)}" : "")}\";\n"));
        string source = string.Concat(Enumerable.Range(0, families).Select(i =>
            $"public class Base{i} {{ {(i % 4 == 0 ? Members(i, "base") : "")} }} public class Derived{i} : Base{i} {{ {Members(i, "derived")} }}\n"));
        return new($"using System.Numerics; public struct Meters {{ public static implicit operator Meters(double _) => default; }}\n{source}", "Overloads");
    }

    private static IEnumerable<Call> Calls(Random random, Assembly made, int families) =>
        from i in Enumerable.Range(0, families)
        let receiver = Activator.CreateInstance(made.GetType($"Derived{i}"))
        from _ in Enumerable.Range(0, 40)
        select new Call(() => receiver, "F", random.GetItems(Values, random.Next(i % 3 / 2, (i % 3) + 2)));

    private static Func<Call, string> SenderOf(Assembly nomen)
    {
        Type symbol = nomen.GetType(typeof(Symbol).FullName);
        MethodInfo send = nomen.GetType(typeof(SendExtensions).FullName).GetMethod("Send", [typeof(object), symbol, typeof(object[])]);
        return call =>
        {
            object name = symbol.GetMethod("Of", [typeof(string)]).Invoke(null, [call.Name]);
            string answer = Refused;
            Record.Exception(() => answer = $"{send.Invoke(null, [call.Receiver(), name, call.Arguments])}".TrimEnd());
            return answer;
        };
    }

    private static (string Types, string Source) Signature(Random random, int most)
    {
        string[] types = random.GetItems(Types, random.Next(1, most + 1));
        int form = random.Next(5);
        string[] parameters = [.. types.Select((type, i) => $"{type} p{i}")];
        (types[^1], parameters[^1]) = form == 0 ? ($"{types[^1]}[]", $"params {types[^1]}[] rest") : (types[^1], parameters[^1] + (form == 1 ? " = default" : ""));
        return (string.Join(',', types), $"{(types.Any(type => type.Contains("<T>") || type.TrimEnd('[', ']') == "T") ? "<T>" : "")}({string.Join(", ", parameters)})");
    }

    /// <summary>The calls in which the two differ. Those that dynamic refuses are left out, since Send also converts by value and sees more members.</summary>
    private static List<(Call Call, string Dynamic, string Sent)> Disputed(IEnumerable<Call> calls)
    {
        var outcomes = calls.Select(call => (Call: call, Dynamic: Outcome(() => ByDynamic(call.Receiver(), call.Name, call.Arguments))))
            .Where(each => each.Dynamic != Refused)
            .Select(each => (each.Call, each.Dynamic, Sent: Outcome(() => each.Call.Receiver().Send(Symbol.Of(each.Call.Name), each.Call.Arguments)))).ToList();
        Assert.InRange(outcomes.Count, 1_000, int.MaxValue);
        return outcomes.FindAll(each => each.Dynamic != each.Sent);
    }

    private static string Outcome(Func<object> call)
    {
        try
        {
            object result = call();
            return $"{result?.GetType()} {result}";
        }
        catch (Exception error)
        {
            return error switch
            {
                AmbiguousMatchException => Ambiguous,
                RuntimeBinderException when error.Message.Contains(Ambiguous) => Ambiguous,
                RuntimeBinderException or Unbindable => Refused,
                _ => $"{error.GetType()} {error.Message}",
            };
        }
    }

    private static object ByDynamic(object receiver, string name, object[] arguments)
    {
        CSharpArgumentInfoFlags first = receiver is Type ? CSharpArgumentInfoFlags.IsStaticType | CSharpArgumentInfoFlags.UseCompileTimeType : default;
        CallSiteBinder binder = Binder.InvokeMember(
            CSharpBinderFlags.ResultDiscarded, name, null, typeof(DynamicTests), [CSharpArgumentInfo.Create(first, null), .. arguments.Select(_ => CSharpArgumentInfo.Create(default, null))]);
        var operands = arguments.Select(each => Expression.Constant(each, typeof(object)))
            .Prepend(Expression.Constant(receiver, receiver is Type ? typeof(Type) : typeof(object))).ToArray();
        Func<object> call;
        try
        {
            var bound = ((DynamicMetaObjectBinder)binder).Bind(Meta(operands[0]), [.. operands[1..].Select(Meta)]);
            call = Expression.Lambda<Func<object>>(bound.Expression).Compile(preferInterpretation: true);
        }
        catch (Exception error) when (error is not RuntimeBinderException)
        {
            throw new Unbindable();
        }

        return call();

        static DynamicMetaObject Meta(ConstantExpression operand) => new(operand, BindingRestrictions.Empty, operand.Value);
    }

    private sealed record Call(Func<object> Receiver, string Name, object[] Arguments)
    {
        public string Source => $"{Receiver()}().{Name}({string.Join(", ", Arguments.Select(each => each is null ? "null" : $"new List<{NameOf(each.GetType())}> {{ default! }}[0]"))})";

        public override string ToString() => Source;

        private static string NameOf(Type type) => type.IsGenericType ? $"List<{type.GenericTypeArguments[0]}>" : $"{type}";
    }

    private sealed class Unbindable : Exception;
}
