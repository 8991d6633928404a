using System.Text;
using Nomen.Ruby;

namespace Nomen.Yaml;

/// <summary>Runs the loader, and runs it again where Psych is more forgiving about indentation than YamlDotNet.</summary>
/// <remarks>
/// Psych lets double quotes and brackets go on over lines that are indented too little, and real files rely on that.
/// Indentation means nothing there, so when loading fails in such a place, it is indented and loaded again.
/// </remarks>
internal static class YamlReader
{
    // How much text may be read again in all, so that time stays linear.
    private const long RetryAllowance = 20_000_000;

    public static List<object?> Read(string yaml, RubyYamlOptions options, bool allowMany)
    {
        ArgumentNullException.ThrowIfNull(yaml);
        var shield = new ColonShield(yaml is ['\uFEFF', .. var rest] ? rest : yaml);
        string text = shield.Text;
        RubyFormatException? before = null;
        for (long spent = 0, mended = -1; ; spent += text.Length)
        {
            var loader = new YamlLoader(text, shield, options);
            try
            {
                return loader.Load(allowMany);
            }
            catch (RubyFormatException error)
            {
                // If indenting did not help, the first error is the one whose column is true.
                if (loader.Suspect?.Index == mended)
                    throw before!;

                if (loader.Suspect is not { } start || spent > RetryAllowance || Indent(text, (int)start.Index, (int)start.Column) is not { } indented)
                    throw;

                (text, mended, before) = (indented, start.Index, error);
            }
        }
    }

    /// <summary>Indents the lines of the quoted text or bracketed collection at an index.</summary>
    /// <returns>Null if it is never closed, or would grow past the allowance.</returns>
    private static string? Indent(string text, int start, int spaces)
    {
        var result = new StringBuilder().Append(text, 0, start);
        char closer = default, previous = '[';
        for (int i = start, depth = 0; i < text.Length && result.Length - i < RetryAllowance; i++)
        {
            char c = text[i];
            result.Append(c).Append(' ', c == '\n' ? spaces : 0);
            if (closer == '"' && c == '\\' && text.AsSpan(i + 1) is ['"' or '\\', ..])
                result.Append(text[++i]);
            else if (closer != default)
                closer = c == closer ? default : closer;
            else if (c is '"' or '\'' && previous is '[' or '{' or ',' or ':' or '\'')
                closer = c;
            else if (c == '#' && i > start && char.IsWhiteSpace(text[i - 1]))
                closer = '\n';
            else
                depth += c is '[' or '{' ? 1 : c is ']' or '}' ? -1 : 0;

            if (depth == 0 && closer == default)
                return result.Append(text, i + 1, text.Length - i - 1).ToString();

            previous = closer == '\n' || char.IsWhiteSpace(c) ? previous : c;
        }

        return null;
    }
}
