using System.Text.Json;
using Nomen.Json;

namespace Nomen.Cli.Input;

/// <summary>How every command reads JSON.</summary>
internal static class JsonInput
{
    /// <summary>For a whole file, which may have comments and several values.</summary>
    public static readonly JsonReaderOptions Options = JsonValueReader.Options with { AllowMultipleValues = true };

    /// <summary>For one line of JSON Lines, which may be blank.</summary>
    public static readonly JsonReaderOptions LineOptions = Options with { CommentHandling = JsonCommentHandling.Disallow };
}
