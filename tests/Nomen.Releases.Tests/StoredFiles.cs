namespace Nomen.Releases.Tests;

/// <summary>The files that the releases wrote, which must never be written again.</summary>
/// <remarks>They were made by running these tests in each release's source, with NOMEN_STORE naming a folder.</remarks>
internal static class StoredFiles
{
    public static byte[] Read(string version, string file, Func<byte[]> write)
    {
        if (Environment.GetEnvironmentVariable("NOMEN_STORE") is not { } folder)
            return File.ReadAllBytes(Path.Combine(AppContext.BaseDirectory, "stored", version, file));

        byte[] written = write();
        File.WriteAllBytes(Path.Combine(folder, file), written);
        return written;
    }
}
