using System.Diagnostics;

namespace Nomen.Tests;

/// <summary>Programs beyond the SDK that some tests need.</summary>
internal static class Tools
{
    /// <summary>Why a test must be skipped here, if it must. CI installs every tool, so there nothing is skipped.</summary>
    public static string SkipUnless(bool isInstalled, string tool) =>
        isInstalled || Environment.GetEnvironmentVariable("CI") is not null ? null : $"This needs {tool}.";

    /// <summary>Runs a program to success, and returns what it printed.</summary>
    public static byte[] Run(string program, string[] arguments, byte[] input = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
            Environment = { ["LANG"] = "C.UTF-8", ["TZ"] = "UTC" },
        };
        using Process process = Process.Start(start);
        using var output = new MemoryStream();
        Task copying = process.StandardOutput.BaseStream.CopyToAsync(output);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        using (Stream pipe = process.StandardInput.BaseStream)
            pipe.Write(input ?? []);

        copying.Wait();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, errors.Result);
        return output.ToArray();
    }

    public static byte[] Ruby(string script, byte[] input = null) => Run("ruby", ["-e", script], input);

    public static bool HasRuby(string library)
    {
        try
        {
            return Ruby($"begin; require '{library}'; print 1; rescue LoadError; end").Length > 0;
        }
        catch (System.ComponentModel.Win32Exception)
        {
            return false;
        }
    }
}

/// <summary>A test of signals or pipes.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = Tools.SkipUnless(!OperatingSystem.IsWindows(), "Unix");
}

/// <summary>A test against an installed Ruby that has a library.</summary>
internal sealed class RubyFactAttribute : FactAttribute
{
    public RubyFactAttribute(string library) => Skip = Tools.SkipUnless(Tools.HasRuby(library), $"Ruby with {library}");
}
