using System.Globalization;
using System.Text.RegularExpressions;
using static Nomen.Benchmarks.Scenarios.Programs;
using static Nomen.Benchmarks.Scenarios.ScenarioRunner;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Nomen's share of the time that all analyzers take, on code of which at most one line uses Nomen, by the compiler's own report.</summary>
internal static partial class AnalyzerScenarios
{
    private const int Files = 1_500, Builds = 3;

    public static IEnumerable<Scenario> All =>
    [
        new("analyzers/unused", () => InTemporaryFolder(folder => Compare(folder, "class Other;"))),
        new("analyzers/one-symbol", () => InTemporaryFolder(folder => Compare(folder, "class Other { object Name => Sym.a; }"))),
        new("analyzers/shared-string", () => InTemporaryFolder(folder => Compare(folder, "class Other { object Text => Nomen.SharedString.Of(\"a\"); }"))),
    ];

    [GeneratedRegex(@"Total analyzer execution time: ([\d.]+)")]
    private static partial Regex Total { get; }

    [GeneratedRegex(@"<?([\d.]+) +<?\d+ +Nomen\.Generators, Version")]
    private static partial Regex Own { get; }

    private static string Compare(string folder, string otherFile)
    {
        File.WriteAllText(Path.Combine(folder, "Other.cs"), otherFile);
        for (int i = 0; i < Files; i++)
            File.WriteAllText(Path.Combine(folder, $"C{i}.cs"), Source(i));

        string today = Path.Combine(AppContext.BaseDirectory, "..", "..", "Nomen.Generators", "release", "Nomen.Generators.dll");
        string released = LastRelease.Build("Nomen.Generators");
        return $"{ShareOf(folder, today):P1} of all analyzers' time on {Files * Source(0).Count('\n'):N0} lines; "
            + $"{LastRelease.Version}: {ShareOf(folder, released):P1}";
    }

    private static double ShareOf(string folder, string analyzers)
    {
        File.WriteAllText(Path.Combine(folder, "App.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings></PropertyGroup>
              <ItemGroup><Reference Include="{typeof(Symbol).Assembly.Location}" /><Analyzer Include="{analyzers}" /></ItemGroup>
            </Project>
            """);
        return Median(Enumerable.Range(0, Builds).Select(_ =>
        {
            string log = Run(folder, "dotnet", "build", "--no-incremental", "-p:ReportAnalyzer=true", "--verbosity", "detailed");
            return Seconds(Own.Match(log)) / Seconds(Total.Match(log));
        }));

        static double Seconds(Match found) => double.Parse(found.Groups[1].Value, CultureInfo.InvariantCulture);
    }

    // A model and a service, with as many calls, properties and attributes as such code has.
    private static string Source(int i) => $$"""
        using System.ComponentModel.DataAnnotations;
        using System.Text;
        using System.Text.Json;

        namespace Shop.Area{{i % 40}};

        public sealed class Order{{i}}
        {
            [Required, MaxLength(40)]
            public string Name { get; set; } = "";

            [Range(0, 1000)]
            public decimal Price { get; set; }

            [Display(Name = "Labels")]
            public List<string> Tags { get; } = [];
        }

        public sealed class Service{{i}}(Dictionary<string, Order{{i}}> orders)
        {
            public string Describe(string name)
            {
                if (!orders.TryGetValue(name.Trim(), out var order))
                    throw new KeyNotFoundException($"No order {name}.");

                var text = new StringBuilder(order.Name);
                foreach (string tag in order.Tags.Where(each => each.Length > 1).Distinct())
                    text.Append(' ').Append(tag.ToUpperInvariant());

                return order.Name.Equals(name) ? text.ToString() : JsonSerializer.Serialize(order);
            }

            [Obsolete("Use Describe.")]
            public async Task<decimal> Total(IEnumerable<string> names, CancellationToken cancellation)
            {
                await Task.Delay(1, cancellation);
                var known = names.Where(orders.ContainsKey).Select(name => orders[name]).ToList();
                return known.Count switch
                {
                    0 => 0,
                    1 => known[0].Price,
                    _ => known.Sum(order => Math.Round(order.Price, 2)),
                };
            }
        }

        """;
}
