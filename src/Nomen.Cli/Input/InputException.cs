namespace Nomen.Cli.Input;

/// <summary>Input that cannot be read, described as <c>file:line:column: cause</c>.</summary>
internal sealed class InputException(string file, string cause, long? line = null, long? column = null)
    : Exception(string.Join(':', new object?[] { file, line, column }.OfType<object>()) + $": {cause}");
