using System.Diagnostics;
using System.IO.Compression;

namespace Nomen.Package.Tests;

public partial class PackageTests(Feed feed) : IClassFixture<Feed>
{
    private const string Executable = "<OutputType>Exe</OutputType>";
    private const string PrintsImmortal = """Console.WriteLine(Nomen.Symbol.Of("x").IsImmortal);""";

    [Fact]
    public void Literals_are_immortal_with_no_set_up() => Assert.Equal("True", BuildAndRun(feed.NewProject("Direct", Executable, feed.Reference("Nomen"), PrintsImmortal)));

    [Fact]
    public void Literals_are_immortal_through_another_project_and_package()
    {
        feed.NewProject("Middle", "", feed.Reference("Nomen.Yaml"), """public static class Middle { public static object? Load() => Nomen.Yaml.RubyYaml.Load(":x"); }""");
        string app = feed.NewProject(
            "Indirect", Executable, """<ProjectReference Include="../Middle/Middle.csproj" />""", PrintsImmortal + """Console.WriteLine(Middle.Load() == (object)Nomen.Symbol.Of("x"));""");
        Assert.Equal("True\nTrue", BuildAndRun(app));
    }

    [Fact]
    public void A_literal_exists_before_its_line_runs_and_costs_nothing_until_a_symbol_is_used() => Assert.Equal(
        "False\nTrue",
        BuildAndRun(feed.NewProject("Early", Executable, feed.Reference("Nomen"), """
            Console.WriteLine(AppDomain.CurrentDomain.GetAssemblies().Any(each => each.GetName().Name == "Nomen"));
            Console.WriteLine(IsPaid("PAID".ToLowerInvariant()));

            static bool IsPaid(string text) => Nomen.Symbol.TryGet(text, out var s) && s == Sym.paid;
            """)));

    [Fact]
    public void Literals_exist_from_the_start_after_trimming()
    {
        string app = WithLiteralsInALibrary("Trimmed", "<PublishTrimmed>true</PublishTrimmed>");
        Assert.Equal("True True True False", PublishAndRun(app));
    }

    [NativeFact]
    public void Literals_exist_from_the_start_under_Native_AOT()
    {
        string app = WithLiteralsInALibrary("Compiled", "<PublishAot>true</PublishAot>");
        Assert.Equal("True True True False", PublishAndRun(app));
    }

    [Fact]
    public async Task A_literal_that_hot_reload_adds_exists_without_a_restart()
    {
        string app = feed.NewProject("Watched", Executable, feed.Reference("Nomen"), """
            for (int i = 0; i < 1_200; i++, Thread.Sleep(100))
                Console.WriteLine($"{Rules.Check()} in {Environment.ProcessId}");
            """);
        void Edit(string check) => File.WriteAllText(Path.Combine(app, "Rules.cs"), $$"""
            using Nomen;
            static class Rules { public static string Check() => {{check}}; static bool Has(string text) => Symbol.TryGet(text, out _); }
            """);

        Edit("\"started\"");
        using Process watch = Feed.Start(app, "dotnet", "watch", "--non-interactive");
        try
        {
            string process = await LineAfter("started");
            Edit("""Has("a") ? $"found {Sym.a}" : "missed" """);
            Assert.Equal(process, await LineAfter("found a"));
            Edit("""Has("b") && Has("c") ? $"found {Sym.b} {Symbol.Of("c")} {Sym.a}" : "missed" """);
            Assert.Equal(process, await LineAfter("found b c a"));
        }
        finally
        {
            watch.Kill(entireProcessTree: true);
        }

        async Task<string> LineAfter(string start)
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            string line = "";
            while (!line.StartsWith(start, StringComparison.Ordinal))
                line = await watch.StandardOutput.ReadLineAsync(patience.Token) ?? throw new InvalidOperationException("The watcher ended.");

            // The watcher starts to listen a moment after the program does.
            await Task.Delay(TimeSpan.FromSeconds(2));
            return line[start.Length..];
        }
    }

    [Fact]
    public void Short_literals_work_in_a_file_based_app() => Assert.Equal(
        "True {b: :a, a: 1} {a: 1, b: 2}",
        Feed.Run(feed.NewScript("Script", """Console.WriteLine($"{Sym.email.IsImmortal} {Sym.Hash(b: Sym.a, a: 1)} {Sym.Hash(a: 1, b: 2)}");"""), "dotnet", "run", "app.cs"));

    [Fact]
    public void A_set_that_is_not_partial_is_named_as_the_cause() => Assert.Contains("error NOM003", Feed.Run(
        succeeds: false, feed.NewProject("Closed", "", feed.Reference("Nomen"), """[Nomen.Symbols("a")] class Closed; record App(Closed.Case Case);"""), "dotnet", "build"));

    [Fact]
    public void Meters_are_not_loaded_for_symbols_but_a_later_listener_gets_the_instruments() => Assert.Equal(
        "False\n4",
        BuildAndRun(feed.NewProject("Metered", Executable, feed.Reference("Nomen"), """
            Nomen.Symbol.Of(args.Length.ToString());
            Console.WriteLine(AppDomain.CurrentDomain.GetAssemblies().Any(each => each.FullName!.Contains("DiagnosticSource")));
            Listen();

            static void Listen()
            {
                int readings = 0;
                using var listener = new System.Diagnostics.Metrics.MeterListener();
                listener.InstrumentPublished = (instrument, self) => { if (instrument.Meter.Name == "Nomen") self.EnableMeasurementEvents(instrument); };
                listener.SetMeasurementEventCallback<long>((_, _, _, _) => readings++);
                listener.Start();
                listener.RecordObservableInstruments();
                Console.WriteLine(readings);
            }
            """)));

    [Fact]
    public void The_integration_packages_install_and_work()
    {
        string[] packages = ["Nomen.AspNetCore", "Nomen.EntityFrameworkCore", "Nomen.MessagePack", "Nomen.Orleans"];
        string sqlite = """<PackageReference Include="Microsoft.EntityFrameworkCore.Sqlite" Version="10.0.15" />""";
        string app = feed.NewProject("Integrated", Executable, string.Concat(packages.Select(feed.Reference)) + sqlite, """
            using MessagePack; using Microsoft.EntityFrameworkCore; using Microsoft.Extensions.DependencyInjection; using Nomen; using Orleans.Serialization;
            Symbol paid = Symbol.Of("paid");
            var options = MessagePack.Resolvers.ContractlessStandardResolver.Options.WithSymbols();
            Console.WriteLine(MessagePackSerializer.Deserialize<Symbol>(MessagePackSerializer.Serialize(paid, options), options).IsImmortal);
            var orleans = new ServiceCollection().AddSerializer().BuildServiceProvider().GetRequiredService<Serializer>();
            Console.WriteLine(orleans.Deserialize<Symbol>(orleans.SerializeToArray(paid)) == paid);
            Console.WriteLine(new Shop(new DbContextOptionsBuilder<Shop>().UseSqlite().UseSymbols().Options).Database.GenerateCreateScript().Contains("\"Id\" TEXT"));
            Console.WriteLine(new Microsoft.AspNetCore.OpenApi.OpenApiOptions().UseSymbols().CreateSchemaReferenceId(System.Text.Json.JsonSerializerOptions.Default.GetTypeInfo(typeof(Symbol))) is null);
            record Order(Symbol Id);
            class Shop(DbContextOptions<Shop> options) : DbContext(options) { public DbSet<Order> Orders => Set<Order>(); }
            """);
        Assert.Equal("True\nTrue\nTrue\nTrue", BuildAndRun(app));
    }

    [Theory]
    [InlineData("net8.0")]
    [InlineData("netstandard2.0")]
    public void An_older_framework_is_refused_at_restore(string framework)
    {
        string properties = $"<TargetFramework>{framework}</TargetFramework><DisableImplicitFrameworkReferences>true</DisableImplicitFrameworkReferences>";
        string app = feed.NewProject($"Old.{framework}", properties, feed.Reference("Nomen"), "");
        Assert.Contains("NU1202", Feed.Run(succeeds: false, app, "dotnet", "restore"));
    }

    [NativeFact]
    public void Native_AOT_publishes_without_warnings_and_works()
    {
        string app = feed.NewProject("Native", Executable + "<PublishAot>true</PublishAot>", feed.Reference("Nomen.Yaml"), PrintsImmortal + """
            Console.WriteLine(Nomen.Symbol.Of("größe".AsSpan().ToString()).Upcase().Inspect());
            Console.WriteLine(Statuses.Parse("paid") == Statuses.Paid);
            Console.WriteLine(Nomen.EnumSymbolExtensions.ToSymbol(DayOfWeek.Monday));
            Console.WriteLine(Nomen.Json.RubyJson.Generate(Nomen.Yaml.RubyYaml.Load(Nomen.Yaml.RubyYaml.Dump(Nomen.Ruby.RubyLiteral.Parse("{a: [1.5]}")))));
            var product = System.Text.Json.JsonSerializer.Deserialize("{\"Kind\":\"tea\",\"Price\":4}", Context.Default.Product)!;
            Console.WriteLine(Nomen.Dispatch.ProcExtensions.ToProc<Product, Nomen.Symbol>(Nomen.Symbol.Of("kind"))(product).Inspect());
            Console.WriteLine(Nomen.Dispatch.ProcExtensions.ToProc<Product, double>(Nomen.Symbol.Of("price"))(product));
            Console.WriteLine(Nomen.Dispatch.ProcExtensions.ToProc<Point, int>(Nomen.Symbol.Of("x"))(new(5)));
            Console.WriteLine(Nomen.Dispatch.ProcExtensions.ToProc<int, int, int>(Nomen.Symbol.Of("+"))(1, 2));
            Console.WriteLine(Nomen.EnumSymbolExtensions.ToSymbol(Statuses.Case.Get));
            Console.WriteLine(Nomen.Ruby.RubyMarshal.Load(Nomen.Ruby.RubyMarshal.Dump(Sym.Hash(a: Sym.b))));

            [Nomen.Symbols("paid", "GET")] partial class Statuses;
            record Product(Nomen.Symbol Kind, int Price);
            record struct Point(int X);
            [System.Text.Json.Serialization.JsonSerializable(typeof(Product))] partial class Context : System.Text.Json.Serialization.JsonSerializerContext;
            """);
        Assert.Equal("True :GRÖSSE True monday {\"a\":[1.5]} :tea 4 5 3 GET {a: :b}", PublishAndRun(app));
    }

    [Fact]
    public void Dotnet_format_mends_shared_properties_in_every_file()
    {
        string items = feed.Reference("Nomen") + """<PackageReference Include="Microsoft.EntityFrameworkCore.Sqlite" Version="10.0.15" />""";
        string app = feed.NewProject("Mended", Executable + "<TreatWarningsAsErrors>true</TreatWarningsAsErrors>", items, """
            using Microsoft.EntityFrameworkCore;
            Console.WriteLine($"{new Order().Kind} {new Buyer().Tier} {new Sale(1, "Oslo", 2)} {new Spot(1, "Oslo")}");
            Console.WriteLine(ReferenceEquals(new Order { City = new("Oslo") }.City, new Sale(1, new("Oslo"), 2).City));
            class Shop : DbContext { public DbSet<Buyer> Buyers => Set<Buyer>(); }
            """);
        File.WriteAllText(Path.Combine(app, "Models.cs"), """
            using Nomen;
            class Order
            {
                [SharedString] public string? City { get; set; }
                [SharedString] public string Kind { get; set; } = "plain";
            }

            partial class Buyer { [SharedString] public partial string Tier { get; set; } = "gold"; }
            record Sale(int Id, [SharedString] string City, int Count) { public int Twice => 2 * Count; }
            record struct Spot(int Id, [property: SharedString] string City);
            """);
        Assert.Contains("error NOM004", Feed.Run(succeeds: false, app, "dotnet", "build"));
        Feed.Run(app, "dotnet", "format", "analyzers", "--diagnostics", "NOM004", "NOM110");
        Assert.Equal("plain gold Sale { Id = 1, City = Oslo, Count = 2, Twice = 4 } Spot { Id = 1, City = Oslo }\nTrue", BuildAndRun(app));
    }

    [Fact]
    public void Shared_properties_work_after_trimming() => Assert.Equal("True True", PublishAndRun(Sharing("Lean", "<PublishTrimmed>true</PublishTrimmed>")));

    [NativeFact]
    public void Shared_properties_work_under_Native_AOT() => Assert.Equal("True True", PublishAndRun(Sharing("Ahead", "<PublishAot>true</PublishAot>")));

    [Fact]
    public void ShareAll_warns_where_a_program_is_trimmed()
    {
        string app = feed.NewProject("Walked", "<IsAotCompatible>true</IsAotCompatible>", feed.Reference("Nomen"), "class App { object Run() => Nomen.SharedString.ShareAll(this); }");
        string log = Feed.Run(app, "dotnet", "build");
        Assert.All(new[] { "IL2026", "IL3050" }, id => Assert.Contains($"warning {id}", log));
    }

    [Fact]
    public void The_analyzers_and_trimming_annotations_warn_at_build_time()
    {
        string log = Feed.Run(
            feed.NewProject("Warned", Executable + "<IsAotCompatible>true</IsAotCompatible>", feed.Reference("Nomen"), """
                Console.WriteLine(Nomen.Symbol.Of("x").Equals("x"));
                Nomen.Dispatch.SendExtensions.Send(1, Nomen.Symbol.Of("succ"));
                """),
            "dotnet", "build");
        Assert.All(new[] { "NOM101", "IL2026", "IL3050" }, id => Assert.Contains($"warning {id}", log));
    }

    [Fact]
    public void The_tool_installs_and_runs()
    {
        File.WriteAllText(Path.Combine(feed.Root, "input.yml"), ":a: [1]");
        Assert.Equal("{a: [1]}", Feed.Run(feed.Root, feed.InstallTool(), "convert", "input.yml", "--to", "ruby"));
    }

    [Fact]
    public void The_tool_reads_a_single_file_application_and_tells_its_code_from_a_library()
    {
        string folder = feed.NewProject("One", $"{Executable}<PublishSingleFile>true</PublishSingleFile>", feed.Reference("Nomen.Yaml"), """
            Order[] orders = [.. Enumerable.Range(0, 10_000).Select(i => new Order($"City {i % 4}"))];
            Console.WriteLine(new YamlDotNet.Serialization.Serializer().Serialize("ready").Trim());
            Thread.Sleep(120_000);
            GC.KeepAlive(orders);

            record Order(string City);
            """);
        Feed.Run(folder, "dotnet", "publish", "--use-current-runtime", "--self-contained", "--output", "out");
        using Process app = Feed.Start(folder, Path.Combine(folder, "out", "One"));
        try
        {
            Assert.Equal("ready", app.StandardOutput.ReadLine());
            string report = Feed.Run(folder, feed.InstallTool(), "heap", "--pid", $"{app.Id}", "--html", "report.html");
            Assert.Contains("Fix: [SharedString] on Order.City", report);
            Assert.Contains("Your code is taken to be One;", report);
            Assert.Contains("<code>[SharedString]</code>", File.ReadAllText(Path.Combine(folder, "report.html")));
        }
        finally
        {
            app.Kill();
        }
    }

    [Theory]
    [InlineData("Nomen")]
    [InlineData("Nomen.Yaml")]
    [InlineData("Nomen.Cli")]
    [InlineData("Nomen.AspNetCore")]
    [InlineData("Nomen.EntityFrameworkCore")]
    [InlineData("Nomen.MessagePack")]
    [InlineData("Nomen.Orleans")]
    public void Each_package_has_its_readme_docs_and_symbols(string name)
    {
        using ZipArchive package = ZipFile.OpenRead(Directory.GetFiles(feed.Packages, $"{name}.1*.nupkg").Single());
        Assert.Superset(new HashSet<string> { "README.md", $"{name}.xml" }, package.Entries.Select(entry => entry.Name).ToHashSet());
        Assert.Single(Directory.GetFiles(feed.Packages, $"{name}.1*.snupkg"));

        using var manifest = new StreamReader(package.GetEntry($"{name}.nuspec").Open());
        Assert.Equal(name is not ("Nomen" or "Nomen.Cli"), manifest.ReadToEnd().Contains("<dependency "));
    }

    private string Sharing(string name, string properties) => feed.NewProject(name, Executable + properties, feed.Reference("Nomen"), """
        using System.Text.Json; using System.Text.Json.Serialization; using Nomen;
        Order[] orders = JsonSerializer.Deserialize("[{\"City\":\"Oslo\",\"Sale\":{\"Kind\":\"tea\"}},{\"City\":\"Oslo\",\"Sale\":{\"Kind\":\"tea\"}}]", Context.Default.OrderArray)!;
        Console.WriteLine(ReferenceEquals(orders[0].City, orders[1].City));
        Console.WriteLine(ReferenceEquals(orders[0].Sale.Kind, SharedString.Of("tea"u8)));

        partial class Order { [SharedString] public required partial string City { get; init; } public required Sale Sale { get; init; } }
        partial record Sale([SharedString] string Kind);
        [JsonSerializable(typeof(Order[]))] partial class Context : JsonSerializerContext;
        """);

    // The library has only static methods, so nothing but its literals gives a trimmer a reason to keep its metadata.
    private string WithLiteralsInALibrary(string name, string properties)
    {
        feed.NewProject($"{name}.Rules", "<IsTrimmable>true</IsTrimmable>", feed.Reference("Nomen"), """
            public static class Rules
            {
                public static bool IsPaid(string text) => Nomen.Symbol.TryGet(text, out var s) && s == Sym.paid;
                public static bool IsOpen(string text) => Nomen.Symbol.TryGet(text, out var s) && States.Contains(s);
            }

            [Nomen.Symbols("open")] static partial class States;
            """);
        return feed.NewProject(name, Executable + properties, $"""<ProjectReference Include="../{name}.Rules/{name}.Rules.csproj" />""", """
            Console.WriteLine(Rules.IsPaid("paid"));
            Console.WriteLine(Rules.IsOpen("open"));
            Console.WriteLine(Nomen.Symbol.TryGet("größe", out var s) && s == Nomen.Symbol.Of("größe"));
            Console.WriteLine(Nomen.Symbol.TryGet("other", out _));
            """);
    }

    private static string PublishAndRun(string app)
    {
        Assert.DoesNotContain("warning", Feed.Run(app, "dotnet", "publish", "--output", "out"));
        return Feed.Run(app, Path.Combine(app, "out", Path.GetFileName(app))).Replace('\n', ' ');
    }

    private static string BuildAndRun(string app)
    {
        Assert.DoesNotContain("warning ", Feed.Run(app, "dotnet", "build", "--output", "out"));
        return Feed.Run(app, "dotnet", Path.Combine("out", $"{Path.GetFileName(app)}.dll"));
    }

    /// <summary>Native AOT needs a linker, which the SDK does not bring. CI installs one, so there it is never skipped.</summary>
    private sealed class NativeFactAttribute : FactAttribute
    {
        public NativeFactAttribute()
        {
            bool hasLinker = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Any(folder => File.Exists(Path.Combine(folder, "clang")));
            if (!hasLinker && Environment.GetEnvironmentVariable("CI") is null)
                Skip = "Native AOT needs clang.";
        }
    }
}
