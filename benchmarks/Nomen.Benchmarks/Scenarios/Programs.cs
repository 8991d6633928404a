using System.Diagnostics;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Runs other programs.</summary>
internal static class Programs
{
    public static string InTemporaryFolder(Func<string, string> measure)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("nomen-");
        try
        {
            return measure(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    public static string Run(string folder, string program, params string[] arguments)
    {
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? output : throw new InvalidOperationException(output);
    }
}
