using System.Runtime.InteropServices;

namespace Nomen.Cli.Heap.Dumps;

/// <summary>A place for a process to write its dump, in a folder that only its user can read and that does not outlive the tool.</summary>
internal sealed partial class SnapshotFile : IDisposable
{
    private const string Prefix = "nomen-heap-";
    private const uint SameGroup = uint.MaxValue;

    private readonly string _folder;
    private readonly PosixSignalRegistration[] _signals;

    public SnapshotFile(ProcessView process)
    {
        _folder = process.HasOwnFiles && !OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(
                System.IO.Path.Join(process.Root, process.TemporaryFolder, Prefix + RandomName()),
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute).FullName
            : Directory.CreateTempSubdirectory(Prefix).FullName;
        Path = System.IO.Path.Join(_folder, RandomName());
        PathForProcess = Path[process.Root.Length..];

        // If this fails, the process says that it cannot write.
        if (Environment.IsPrivilegedProcess && process.User is { } user)
            _ = ChangeOwner(_folder, user, SameGroup);

        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        _signals = [.. endings.Select(signal => PosixSignalRegistration.Create(signal, _ => Remove()))];
    }

    public string Path { get; }

    public string PathForProcess { get; }

    public long BytesWritten => new FileInfo(Path) is { Exists: true } file ? file.Length : 0;

    public void Dispose()
    {
        Remove();
        Array.ForEach(_signals, signal => signal.Dispose());
    }

    private static string RandomName() => Guid.NewGuid().ToString("N")[..16];

    [LibraryImport("libc", EntryPoint = "lchown", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int ChangeOwner(string path, uint user, uint group);

    // The folder may be another user's by now, so only what was made here is deleted. If the process is still writing,
    // its file is gone once it has finished. It may also create the file between the two steps.
    private void Remove()
    {
        for (int attempt = 0; attempt < 3 && Directory.Exists(_folder); attempt++)
        {
            try
            {
                File.Delete(Path);
                Directory.Delete(_folder);
            }
            catch (IOException)
            {
                Thread.Sleep(10);
            }
        }
    }
}
