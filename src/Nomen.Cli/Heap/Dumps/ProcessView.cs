using System.Globalization;
using System.Text;

namespace Nomen.Cli.Heap.Dumps;

/// <summary>How another process sees the machine. In a container it has its own files, its own id and perhaps another user.</summary>
/// <param name="Root">What to put before its paths to open them from here. It is empty if they are the same.</param>
/// <param name="TemporaryFolder">Its temporary folder, as it spells that.</param>
/// <param name="OwnId">Its id, as it knows it.</param>
/// <param name="User">The number of its user, where that is known.</param>
internal sealed record ProcessView(string Root, string TemporaryFolder, int OwnId, uint? User)
{
    public bool HasOwnFiles => Root != "";

    /// <summary>Only Linux tells, and only to those who may look into the process.</summary>
    public static ProcessView Of(int id)
    {
        var same = new ProcessView("", Path.GetTempPath(), id, User: null);
        if (!OperatingSystem.IsLinux())
            return same;

        try
        {
            string[] status = File.ReadAllLines($"/proc/{id}/status");
            string? Last(string name) => status.FirstOrDefault(line => line.StartsWith(name, StringComparison.Ordinal))?.Split('\t')[^1];

            string? setting = Encoding.UTF8.GetString(File.ReadAllBytes($"/proc/{id}/environ")).Split('\0')
                .FirstOrDefault(each => each.StartsWith("TMPDIR=/", StringComparison.Ordinal));
            return new(
                MountsOf($"{id}") == MountsOf("self") ? "" : $"/proc/{id}/root",
                setting?["TMPDIR=".Length..] ?? "/tmp",
                Last("NSpid:") is { } ownId ? int.Parse(ownId, CultureInfo.InvariantCulture) : id,
                Last("Uid:") is { } user ? uint.Parse(user, CultureInfo.InvariantCulture) : null);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return same;
        }
    }

    /// <summary>The socket that its runtime listens on. An earlier process with the same id may have left one behind.</summary>
    public string? FindSocket()
    {
        var folder = new DirectoryInfo(Root + TemporaryFolder);
        return folder.Exists ? folder.GetFiles($"dotnet-diagnostic-{OwnId}-*-socket").MaxBy(file => file.LastWriteTimeUtc)?.FullName : null;
    }

    private static string? MountsOf(string process) => new FileInfo($"/proc/{process}/ns/mnt").LinkTarget;
}
