namespace Nomen.Cli.Tests.Heap;

/// <summary>A temporary folder for dumps and reports.</summary>
public class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("nomen-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Save(string name, ReadOnlySpan<byte> bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }
}
