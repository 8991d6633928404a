using System.Text.Json;

namespace Nomen.Cli.Input;

/// <summary>How every command reads JSON, and words its faults.</summary>
internal static class JsonInput
{
    public static readonly JsonReaderOptions Options = new() { CommentHandling = JsonCommentHandling.Skip, MaxDepth = 512 };

    /// <summary>For one line of JSON Lines, which may be blank and has no comments.</summary>
    public static readonly JsonReaderOptions LineOptions = new() { AllowMultipleValues = true, MaxDepth = Options.MaxDepth };

    /// <param name="file">The file being read.</param>
    /// <param name="error">What the reader threw.</param>
    /// <param name="firstLine">The line at which the reader started.</param>
    public static InputException Describe(InputFile file, JsonException error, long firstLine = 1)
    {
        // The framework's message ends with its own zero-based position, and may advise on options that users lack.
        string cause = error.Message.Split([" LineNumber:", " Change the reader options"], StringSplitOptions.None)[0]
            .Replace(" which is not supported in this mode", "", StringComparison.Ordinal);
        if (cause.Contains("isFinalBlock", StringComparison.Ordinal) || cause.StartsWith("Expected depth to be zero", StringComparison.Ordinal))
            cause = "it ends before the value does; it may have been cut off.";

        return file.Error($"invalid JSON: {cause}", firstLine + (error.LineNumber ?? 0), error.BytePositionInLine + 1);
    }
}
