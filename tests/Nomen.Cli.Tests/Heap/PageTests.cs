using System.Text.Json.Nodes;
using PuppeteerSharp;
using Shop;

namespace Nomen.Cli.Tests.Heap;

public sealed class PageTests(PageTests.HostileDump dump) : IClassFixture<PageTests.HostileDump>
{
    private const string Focused = "document.activeElement.getAttribute('aria-label')";

    [BrowserFact]
    public Task The_page_loads_nothing_and_text_from_the_heap_stays_text() => InBrowser(async page =>
    {
        string[] paths = [.. dump.Report["owners"].AsArray().Select(owner => (string)owner["path"])];
        Assert.Contains(paths, path => path.Contains("</script><img src=x"));
        Assert.Equal(paths, await Texts(page, "tbody .path"));
        Assert.Contains(await Texts(page, "tbody .note"), note => note.StartsWith(@"<b>[red]\u001B[2J", StringComparison.Ordinal));
        Assert.Equal(1, await page.EvaluateExpressionAsync<int>("document.querySelectorAll('script, img, td b, th b').length"));
        Assert.Equal(["[SharedString]", "SharedString.ShareAll(Rows);", "SharedString.ShareAll(Rows);"], await Texts(page, "td code"));
    });

    [BrowserFact]
    public Task A_box_is_as_high_as_its_strings_are_large() => InBrowser(async page =>
    {
        JsonNode city = dump.Report["owners"][0];
        double share = await HeightOf(page, "Shop.Sale.City:") / await HeightOf(page, "All strings:");
        Assert.Equal((double)city["stringBytes"] / (long)dump.Report["stringBytes"], share, tolerance: 0.005);
    });

    [BrowserFact]
    public Task The_keyboard_moves_through_the_picture_zooms_and_sorts() => InBrowser(async page =>
    {
        await Press(page, "Tab", "ArrowRight", "ArrowDown", "ArrowUp", "ArrowRight");
        string label = await page.EvaluateExpressionAsync<string>(Focused);
        Assert.Matches(@"^Shop\.Sale\.City: 1\.1 MB, of which sharing would save 1\.1 MB$", label);
        Assert.Equal([label], await Texts(page, ".detail"));

        double whole = await HeightOf(page, "All strings:"), part = await HeightOf(page, label);
        await Press(page, "Enter");
        Assert.Equal(whole, await HeightOf(page, label));
        await Press(page, "Escape", "Escape");
        Assert.Equal(part, await HeightOf(page, label));

        string[] bySaving = await Texts(page, "tbody .path");
        await Press(page, "Tab", "Enter");
        Assert.Equal([bySaving[2], bySaving[1], bySaving[0]], await Texts(page, "tbody .path"));
        await Press(page, "Tab", "Tab", "Space", "Space");
        Assert.Equal(["1", "50", "50"], await Texts(page, "tbody td:nth-child(3)"));
    });

    [BrowserFact]
    public Task Light_and_dark_are_both_readable_and_a_phone_does_not_scroll_sideways() => InBrowser(async page =>
    {
        // The contrast of the Web Content Accessibility Guidelines, between two of the page's colours.
        const string Contrast = """
            (one, other) => {
              const light = name => {
                const probe = document.body.appendChild(document.createElement("i"));
                probe.style.color = `var(${name})`;
                const [r, g, b] = getComputedStyle(probe).color.match(/\d+/g).map(c => ((c / 255 + 0.055) / 1.055) ** 2.4);
                return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
              };
              return light(one) / light(other);
            }
            """;
        foreach (string scheme in new[] { "light", "dark" })
        {
            await page.EmulateMediaFeaturesAsync([new MediaFeatureValue { MediaFeature = MediaFeature.PrefersColorScheme, Value = scheme }]);
            foreach (var (text, ground) in new[] { ("--ink", "--page"), ("--faint", "--page"), ("--ink", "--spare"), ("--ink", "--stays") })
            {
                double ratio = await page.EvaluateFunctionAsync<double>(Contrast, text, ground);
                Assert.InRange(scheme == "dark" ? ratio : 1 / ratio, 4.5, 21);
            }
        }

        await page.SetViewportAsync(new ViewPortOptions { Width = 390, Height = 800 });
        Assert.InRange(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), 0, 390);
    });

    [Fact]
    public void Without_values_no_output_has_a_value_or_a_key()
    {
        string file = dump.PathOf("quiet.html");
        string table = Run.Of($"heap {dump.File} --no-values --html {file}").AssertFitsThePage();
        string json = Run.Of($"heap {dump.File} --no-values --json").Output;
        Assert.All([table, json, File.ReadAllText(file)], output =>
        {
            Assert.Contains("Shop.Hostile.Rows[][key 2]", output);
            Assert.DoesNotMatch("secret|onerror|plain|City number|sale-", output);
        });
    }

    [Fact]
    public void The_terminal_gets_no_control_character_from_the_heap()
    {
        string table = Run.Of($"heap {dump.File}").AssertFitsThePage();
        Assert.Contains(Hostile.Value.Split('\e')[0], table);
        Assert.DoesNotContain('\e', table);
    }

    [Theory]
    [InlineData(40)]
    [InlineData(60)]
    public void A_narrow_terminal_gets_each_figure_beside_its_name(int columns)
    {
        string table = Run.Of($"heap {dump.File}", [], columns).AssertFitsThePage(columns);
        Assert.Contains("Shop.Sale.City\n    Strings   20,000\n    Distinct  50\n    Now       1.1 MB\n    Saves     1.1 MB\n", table);
    }

    [Fact]
    public void A_page_that_cannot_be_written_is_refused_before_the_heap_is_read()
    {
        Run.Of($"heap --pid {int.MaxValue} --html {dump.PathOf("missing/page.html")}").AssertFails(dump.Folder, "no such folder");
        Run.Of($"heap --pid {int.MaxValue} --html {dump.Folder}").AssertFails(dump.Folder, "this is a folder");
        Run.Of($"heap {dump.File} --html {dump.File}").AssertFails(dump.File, "would replace it");
    }

    private static Task<string[]> Texts(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string[]>("selector => [...document.querySelectorAll(selector)].map(each => each.textContent)", selector);

    private static Task<double> HeightOf(IPage page, string label) => page.EvaluateFunctionAsync<double>(
        "label => [...document.querySelectorAll('.node > button')].find(box => box.ariaLabel.startsWith(label)).getBoundingClientRect().height",
        label);

    private static async Task Press(IPage page, params string[] keys)
    {
        foreach (string key in keys)
            await page.Keyboard.PressAsync(key);
    }

    private async Task InBrowser(Func<IPage, Task> check)
    {
        await using IBrowser browser = await Browser.Launch();
        IPage page = await browser.NewPageAsync();
        string address = new Uri(dump.Page).AbsoluteUri;
        List<string> events = [];
        page.Request += (_, e) => events.Add(e.Request.Url);
        page.Console += (_, e) => events.Add(e.Message.Text);
        page.PageError += (_, e) => events.Add(e.Message);
        await page.GoToAsync(address);
        await check(page);
        Assert.Equal([address], events);
    }

    public sealed class HostileDump : Scratch
    {
        public HostileDump()
        {
            using var subject = new Subject("hostile", 10_000);
            subject.Dump(File);
            Report = Run.Of($"heap --json {File} --html {Page}").Succeeds().Report;
        }

        public string File => PathOf("hostile");

        public string Page => PathOf("page.html");

        public JsonNode Report { get; }
    }
}
