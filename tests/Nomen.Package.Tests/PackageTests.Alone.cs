namespace Nomen.Package.Tests;

// Each package as a project's only reference to Nomen, beside the tools that users run on such projects.
public partial class PackageTests
{
    private const string EntityFramework = "10.0.15";

    [Theory]
    [InlineData("Nomen.MessagePack", """
        var options = MessagePack.SymbolMessagePackExtensions.WithSymbols(MessagePack.MessagePackSerializerOptions.Standard);
        Console.WriteLine(MessagePack.MessagePackSerializer.Deserialize<Nomen.Symbol>(MessagePack.MessagePackSerializer.Serialize(Sym.paid, options), options));
        """)]
    [InlineData("Nomen.Orleans", """
        using Microsoft.Extensions.DependencyInjection; using Orleans.Serialization;
        var orleans = new ServiceCollection().AddSerializer().BuildServiceProvider().GetRequiredService<Serializer>();
        Console.WriteLine(orleans.Deserialize<Nomen.SymbolSet>(orleans.SerializeToArray(new HashSet<string> { "paid" }))![0]);
        """)]
    public void A_package_works_alone(string package, string source) =>
        Assert.Equal("paid", BuildAndRun(feed.NewProject($"Alone{package[6..]}", Executable, feed.Reference(package), source)));

    [Fact]
    public void A_web_project_builds_with_the_one_package_and_is_warned_of_what_goes_wrong_in_it()
    {
        const string Generated = "<EnableConfigurationBindingGenerator>true</EnableConfigurationBindingGenerator>";
        string app = feed.NewProject("Site", Generated, feed.Reference("Nomen.AspNetCore"), """
            using Nomen;
            var builder = WebApplication.CreateBuilder(["--Mode=fast", "--Note=bound", "--urls=http://127.0.0.1:0"]);
            builder.Logging.ClearProviders();
            builder.Services.AddOpenApi(options => options.UseSymbols()).AddRazorComponents();
            var app = builder.Build();
            app.MapOpenApi();
            app.UseAntiforgery();
            app.MapRazorComponents<Site.Root>();
            await app.StartAsync();

            var settings = builder.Configuration.Get<Settings>()!;
            Console.WriteLine($"{settings.Note} {settings.Mode is null} {Sym.Hash(a: 1, b: 2)}");
            using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(app.Urls.Single()) };
            foreach (string path in new[] { "/openapi/v1.json", "/plain/paid", "/route/paid", "/query?status=paid" })
                Console.WriteLine((int)(await client.GetAsync(path)).StatusCode);

            class Settings { public Symbol? Mode { get; set; } public string? Note { get; set; } }
            """, "Microsoft.NET.Sdk.Web");
        void Razor(string name, string text) => File.WriteAllText(Path.Combine(app, $"{name}.razor"), text);

        Razor("Root", """
            @using Microsoft.AspNetCore.Components.Routing
            <Router AppAssembly="typeof(Root).Assembly"><Found><RouteView RouteData="context" /></Found></Router>
            """);
        Razor("Plain", "@page \"/plain/{Status}\"\n@Sym.Hash(b: 2, a: 1)\n@code { [Parameter] public string? Status { get; set; } }");
        Razor("InRoute", "@page \"/route/{status}\"\n@code { [Parameter] public Nomen.Symbol? Status { get; set; } }");
        Razor("InQuery", "@page \"/query\"\n@code { [SupplyParameterFromQuery] public Nomen.Symbol? Status { get; set; } }");

        string build = Feed.Run(app, "dotnet", "build", "--output", "out");
        Assert.Contains("warning NOM106: 'Settings.Mode' holds a Symbol, which the configuration source generator", build);
        Assert.Matches(@"Plain\.razor\(2,\d+\): warning NOM111", build);
        Assert.Matches(@"InRoute\.razor\(2,\d+\): warning NOM112", build);
        Assert.Matches(@"InQuery\.razor\(2,\d+\): warning NOM112", build);
        Assert.Equal("bound True {a: 1, b: 2}\n200\n200\n500\n500", Feed.Run(app, "dotnet", "out/Site.dll"));
    }

    [Fact]
    public void A_compiled_model_has_symbols_as_defaults_and_discriminators()
    {
        string[] others = ["Microsoft.EntityFrameworkCore.Sqlite", "Microsoft.EntityFrameworkCore.Design"];
        string items = string.Concat(others.Select(name => $"""<PackageReference Include="{name}" Version="{EntityFramework}" />"""));
        string app = feed.NewProject("Optimized", Executable, feed.Reference("Nomen.EntityFrameworkCore") + items, """
            using Microsoft.EntityFrameworkCore; using Nomen;
            using var shop = new Shop();
            shop.Database.EnsureCreated();
            shop.Add(new Gift());
            shop.SaveChanges();
            shop.ChangeTracker.Clear();
            Order order = shop.Orders.Single();
            Console.WriteLine($"{shop.Model.GetType().Name} {order.GetType()} {order.Kind!.Inspect()} {order.Status!.Inspect()} {order.Flags}");

            public class Order { public int Id { get; set; } public Symbol? Kind { get; set; } public Symbol? Status { get; set; } public SymbolSet? Flags { get; set; } }
            public class Gift : Order;
            public class Shop : DbContext
            {
                public DbSet<Order> Orders => Set<Order>();

                protected override void OnConfiguring(DbContextOptionsBuilder options) => options.UseSqlite("Data Source=shop.db").UseSymbols();

                protected override void OnModelCreating(ModelBuilder model)
                {
                    var orders = model.Entity<Order>();
                    orders.HasDiscriminator(order => order.Kind).HasValue<Order>(Sym.order).HasValue<Gift>(Sym.gift);
                    orders.Property(order => order.Status).HasDefaultValue(Symbol.Of("say \"new\""));
                    orders.Property(order => order.Flags).HasDefaultValue(SymbolSet.Of("a"));
                }
            }
            """);
        Feed.Run(app, "dotnet", "tool", "install", "dotnet-ef", "--version", EntityFramework, "--tool-path", "../ef");
        Feed.Run(app, "dotnet", "restore");
        Feed.Run(app, Path.Combine(feed.Root, "ef", "dotnet-ef"), "dbcontext", "optimize");
        Assert.Equal("""ShopModel Gift :gift :"say \"new\"" [:a]""", BuildAndRun(app));
    }

    [Fact]
    public void In_Visual_Basic_a_string_is_converted_to_compare_it_with_a_symbol()
    {
        string app = feed.NewProject("Basic", Executable, feed.Reference("Nomen"), "");
        File.Move(Path.Combine(app, "Basic.csproj"), Path.Combine(app, "Basic.vbproj"));
        File.WriteAllText(Path.Combine(app, "Program.vb"), """
            Module Program
                Sub Main()
                    Dim symbol = Nomen.Symbol.Of("a")
                    System.Console.WriteLine($"{symbol = "a"} {symbol = "b"} {Nomen.Symbol.TryGet("b", Nothing)}")
                End Sub
            End Module
            """);
        Assert.Equal("True False True", BuildAndRun(app));
    }
}
