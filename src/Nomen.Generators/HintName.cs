namespace Nomen.Generators;

internal static class HintName
{
    /// <summary>A generated file's name. Names must differ even when case is ignored, hence the hash (FNV-1a).</summary>
    public static string For(string readable, string identity, string suffix)
    {
        ulong hash = identity.Aggregate(14695981039346656037, (state, c) => (state ^ c) * 1099511628211);
        return $"{string.Concat(readable.Where(char.IsLetterOrDigit).Take(40))}.{hash:x16}{suffix}";
    }
}
