using Nomen.Tests;
using PuppeteerSharp;

namespace Nomen.Cli.Tests.Heap;

/// <summary>The Chromium that is installed, without a window and without its own traffic.</summary>
internal static class Browser
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    public static string Program { get; } = (
        from folder in Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator)
        from name in Names
        select Path.Combine(folder, name)).FirstOrDefault(File.Exists);

    public static Task<IBrowser> Launch() => Puppeteer.LaunchAsync(new LaunchOptions
    {
        ExecutablePath = Program,
        Args =
        [
            "--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync",

            // Chromium refuses to run as root with its sandbox.
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });
}

internal sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() => Skip = Tools.SkipUnless(Browser.Program is not null, "Chromium");
}
