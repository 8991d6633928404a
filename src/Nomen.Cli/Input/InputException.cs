namespace Nomen.Cli.Input;

/// <summary>Input that cannot be read, described as <c>file:line:column: cause</c>.</summary>
internal sealed class InputException(string file, string cause, long? line = null, long? column = null)
    : Exception(string.Join(':', new object?[] { file, line, column }.OfType<object>()) + $": {cause}")
{
    public string Cause { get; } = cause;

    public long? Line { get; } = line;

    private (string File, long? Column) Place { get; } = (file, column);

    public InputException With(string advice) => new(Place.File, $"{Cause.TrimEnd('.')}; {advice}", Line, Place.Column);
}
