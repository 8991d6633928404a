using System.Diagnostics;
using System.Net.Sockets;
using Microsoft.Diagnostics.NETCore.Client;
using Nomen.Cli.Input;

namespace Nomen.Cli.Heap.Dumps;

/// <summary>Has a running process write a dump of itself. It is paused meanwhile, and then goes on.</summary>
internal sealed class Snapshot : IDisposable
{
    private readonly int _id;
    private readonly ProcessView _view;
    private DumpType _type = DumpType.WithHeap;

    public Snapshot(int processId)
    {
        (_id, _view) = (processId, ProcessView.Of(processId));
        File = Explained(() =>
        {
            Process.GetProcessById(processId).Dispose();
            return _view.HasOwnFiles && _view.FindSocket() is null ? throw new ServerNotAvailableException("") : new SnapshotFile(_view);
        });
    }

    public SnapshotFile File { get; }

    public string Name => $"process {_id}";

    /// <summary>Replaces any earlier one.</summary>
    public void Take() => Explained(() =>
    {
        try
        {
            Write();
        }
        catch (ServerErrorException) when (_type == DumpType.WithHeap)
        {
            // A single-file application lacks the library that picks out the heap, but can write all of its memory.
            _type = DumpType.Full;
            Write();
        }

        return File;
    });

    public void Dispose() => File.Dispose();

    private void Write()
    {
        System.IO.File.Delete(File.Path);

        // The client finds a container's socket by itself, but not that of a service with only a private /tmp.
        DiagnosticsClient client = _view.HasOwnFiles && _view.FindSocket() is { } socket
            ? DiagnosticsClientConnector.FromDiagnosticPort($"{socket},connect", CancellationToken.None).GetAwaiter().GetResult().Instance
            : new(_id);
        client.WriteDump(_type, File.PathForProcess, WriteDumpFlags.None);
    }

    private T Explained<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (Exception error) when (error is ArgumentException or DiagnosticsClientException or IOException or SocketException
            or UnauthorizedAccessException or TimeoutException)
        {
            throw new InputException(Name, CauseOf(error.GetBaseException()));
        }
    }

    private string CauseOf(Exception error)
    {
        string folder = _view.HasOwnFiles ? $"its container's {_view.TemporaryFolder}" : "the temporary folder";
        return error switch
        {
            ArgumentException => "there is no such process; `dotnet-counters ps` lists those of .NET",
            UnauthorizedAccessException or SocketException { SocketErrorCode: SocketError.AccessDenied } =>
                "permission is denied; run nomen as the user who owns the process, or as root",
            ServerNotAvailableException or SocketException or TimeoutException =>
                "this is not a .NET process, or its diagnostics cannot be reached; they need DOTNET_EnableDiagnostics left on, "
                + $"a socket in {folder}, and nomen running as the same user or as root",
            _ => $"it could not write a snapshot ({error.Message.Trim().TrimEnd('.')}); "
                + $"it needs room in {folder}, and the right to write there",
        };
    }
}
