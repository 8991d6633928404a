namespace Nomen.Generators;

/// <summary>Names what is generated after what it is for, so that a name means the same in every build.</summary>
internal static class HintName
{
    /// <summary>A generated file's name.</summary>
    public static string For(string readable, string identity, string suffix) => $"{Plain(readable)}.{Hash(identity)}{suffix}";

    /// <summary>A generated member's name. Hot reload keeps a class's statics, so a name must never pass to another text.</summary>
    public static string Identifier(string prefix, string text) => $"{prefix}_{Plain(text)}_{Hash(text)}";

    private static string Plain(string text) => string.Concat(text.Where(c => c < 128 && char.IsLetterOrDigit(c)).Take(40));

    // Names must differ even when case is ignored, hence the hash (FNV-1a).
    private static string Hash(string text) => $"{text.Aggregate(14695981039346656037, (state, c) => (state ^ c) * 1099511628211):x16}";
}
