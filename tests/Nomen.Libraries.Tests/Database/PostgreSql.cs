using System.Net;
using System.Net.Sockets;
using Nomen.Tests;

namespace Nomen.Libraries.Tests.Database;

/// <summary>A PostgreSQL server of the tests' own: on loopback, in a temporary folder, started when first asked for.</summary>
public sealed class PostgreSql : IDisposable
{
    private const string Installations = "/usr/lib/postgresql";

    private string _folder;
    private int _port;

    public static string Programs { get; } =
        Directory.Exists(Installations) ? Directory.GetFiles(Installations, "initdb", SearchOption.AllDirectories).Select(Path.GetDirectoryName).Max() : null;

    public string NewDatabase()
    {
        if (_folder is null)
            Start();

        return $"Host=127.0.0.1;Port={_port};Username=postgres;Database=test{Guid.NewGuid():N}";
    }

    public void Dispose()
    {
        if (_folder is null)
            return;

        Run("pg_ctl", "stop", "--pgdata", _folder, "--mode", "immediate");
        Directory.Delete(_folder, recursive: true);
    }

    // PostgreSQL refuses to run as root.
    private static void Run(string program, params string[] arguments)
    {
        string path = Path.Combine(Programs, program);
        _ = Environment.IsPrivilegedProcess ? Tools.Run("runuser", ["-u", "postgres", "--", path, .. arguments]) : Tools.Run(path, arguments);
    }

    private void Start()
    {
        using (var probe = new TcpListener(IPAddress.Loopback, 0))
        {
            probe.Start();
            _port = ((IPEndPoint)probe.LocalEndpoint).Port;
        }

        string folder = Path.Combine(Path.GetTempPath(), $"nomen-postgres-{Guid.NewGuid():N}");
        string settings = $"-c listen_addresses=127.0.0.1 -c port={_port} -c unix_socket_directories='' -c fsync=off";
        Run("initdb", "--pgdata", folder, "--username", "postgres", "--auth", "trust", "--encoding", "UTF8", "--locale", "C", "--no-sync");
        Run("pg_ctl", "start", "--pgdata", folder, "--wait", "--log", Path.Combine(folder, "log"), "--options", settings);
        _folder = folder;
    }
}
