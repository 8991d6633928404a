using System.Text;

namespace Nomen.Cli.Output;

/// <summary>Holds output back until all of it is known to be good: in memory at first, and then in a file that has no name.</summary>
internal sealed class Spool : IDisposable
{
    private const int InMemory = 4 << 20;

    private Stream _held = new MemoryStream();

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (_held is MemoryStream { Length: > InMemory } memory)
        {
            _held = CreateFile();
            memory.WriteTo(_held);
        }

        _held.Write(bytes);
    }

    public Stream Rewind()
    {
        _held.Position = 0;
        return _held;
    }

    public void Dispose() => _held.Dispose();

    /// <summary>A temporary file. Unix lets it be deleted while open, so even a killed process leaves nothing.</summary>
    public static FileStream CreateFile()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 64 << 10, options);
        if (!OperatingSystem.IsWindows())
            File.Delete(path);

        return file;
    }
}
