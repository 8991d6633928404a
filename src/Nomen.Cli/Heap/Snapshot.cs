using System.Diagnostics;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using Microsoft.Diagnostics.NETCore.Client;
using Nomen.Cli.Input;

namespace Nomen.Cli.Heap;

/// <summary>A dump that a running process writes of itself, in a folder that only this user can read and that does not outlive the tool.</summary>
internal sealed class Snapshot : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("nomen-heap-");
    private readonly PosixSignalRegistration[] _signals;

    public Snapshot()
    {
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        _signals = [.. endings.Select(signal => PosixSignalRegistration.Create(signal, _ => Remove()))];
    }

    public string Path => System.IO.Path.Combine(_folder.FullName, "snapshot");

    public long BytesWritten => new FileInfo(Path) is { Exists: true } file ? file.Length : 0;

    public static string NameOf(int processId) => $"process {processId}";

    /// <summary>The process is paused while this is written, and then goes on.</summary>
    public void Take(int processId)
    {
        try
        {
            Process.GetProcessById(processId).Dispose();
            new DiagnosticsClient(processId).WriteDump(DumpType.WithHeap, Path, WriteDumpFlags.None);
        }
        catch (Exception error) when (error is ArgumentException or DiagnosticsClientException or IOException or SocketException
            or UnauthorizedAccessException or TimeoutException)
        {
            throw new InputException(NameOf(processId), CauseOf(error));
        }
    }

    public void Dispose()
    {
        Remove();
        Array.ForEach(_signals, signal => signal.Dispose());
    }

    private static string CauseOf(Exception error) => error.GetBaseException() switch
    {
        ArgumentException => "there is no such process; `dotnet-counters ps` lists those of .NET",
        UnauthorizedAccessException or SocketException { SocketErrorCode: SocketError.AccessDenied } =>
            "permission is denied; run nomen as the user who owns the process",
        ServerNotAvailableException or SocketException or TimeoutException =>
            "this is not a .NET process, or its diagnostics cannot be reached; they need DOTNET_EnableDiagnostics left on, and the same user and TMPDIR",
        var other => $"it could not write a snapshot ({other.Message.Trim().TrimEnd('.')}); run nomen as the user who owns it, with room in the temporary folder",
    };

    // If the process is still writing, its file is gone once it has finished.
    private void Remove()
    {
        try
        {
            _folder.Delete(recursive: true);
        }
        catch (DirectoryNotFoundException)
        {
        }
    }
}
