using Nomen.Cli.Input;

namespace Nomen.Cli.Heap.Reports;

/// <summary>Where a page will go. The path is checked at once, and the file is left as it is until there is a page.</summary>
internal sealed class HtmlFile
{
    private readonly string _path;

    public HtmlFile(string path, string?[] inputs)
    {
        _path = path;
        if (path.Length == 0 || Directory.Exists(path))
            throw new InputException(path, "this is a folder; --html takes the name of a file to write");

        string full = Path.GetFullPath(path);
        if (!Directory.Exists(Path.GetDirectoryName(full)))
            throw new InputException(path, "there is no such folder for the page");

        if (inputs.Any(input => input is [_, ..] && Path.GetFullPath(input) == full))
            throw new InputException(path, "this is being read, and the page would replace it; give --html another name");
    }

    public void Write(string page)
    {
        try
        {
            File.WriteAllText(_path, page);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(_path, $"the page cannot be written ({error.Message.TrimEnd('.')})");
        }
    }
}
