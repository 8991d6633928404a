using System.Text.RegularExpressions;
using Spectre.Console;

namespace Nomen.Cli.Output;

/// <summary>One field in a table, with remarks for the lines beneath it.</summary>
internal sealed record Row(string Path, string[] Cells, IReadOnlyList<string> Remarks, bool IsAdvised)
{
    /// <summary>What to do about it, which comes last and is not dimmed.</summary>
    public IReadOnlyList<string> Instructions { get; init; } = [];
}

/// <summary>Lays out a report in 80 columns, or in a narrower terminal. Text from files is never markup, and never a control sequence.</summary>
/// <remarks>Spectre's own table would fit a long path by breaking figures from their units.</remarks>
internal sealed partial class Page(Terminal terminal, TextWriter output)
{
    private const int Widest = 80, Narrowest = 24;
    private const string Gap = "  ", Indent = "    ";

    private readonly int _width = terminal.Columns is > 0 and int columns ? Math.Clamp(columns, Narrowest, Widest) : Widest;

    // A line may end after a dot, a slash, a space or a call's bracket, or before an index, but not between a figure and its
    // unit or a value and its count.
    [GeneratedRegex(@"(?<=\D\.|/|\w\()(?! )|(?<=[\w\]])(?=\[)|(?<= )(?![kMG]?B\b|\(\d)")]
    private static partial Regex Breaks { get; }

    public void Say(string text) => Wrap(text, indent: "", Color.Default);

    /// <summary>Writes a table, whose first heading is for the paths. A path that leaves no room for its figures gets a line of its own.</summary>
    public void Table(string[] headings, IReadOnlyList<Row> rows)
    {
        if (rows.Count == 0)
            return;

        string[] figures = headings[1..];
        int[] widths = [.. figures.Select((heading, column) => Math.Max(heading.Length, rows.Max(row => row.Cells[column].Length)))];
        int room = _width - widths.Sum(width => width + Gap.Length);
        int longestPath = Math.Max(headings[0].Length, rows.Max(row => Terminal.Printable(row.Path).GetCellWidth()));
        int pathWidth = Math.Clamp(room, 0, longestPath);

        // Where most paths would need lines of their own anyway, headings far above the figures only confuse.
        bool isList = _width < Widest && room < Narrowest;
        Write("", Color.Default);
        if (!isList)
            WriteColumns(new(pathWidth < headings[0].Length ? "" : headings[0], figures, [], IsAdvised: false), pathWidth, widths);

        foreach (Row row in rows)
        {
            if (isList)
                WriteLabelled(row, figures);
            else
                WriteColumns(row, pathWidth, widths);

            foreach (string remark in row.Remarks)
                Wrap(remark, Indent, Color.Grey);

            foreach (string instruction in row.Instructions)
                Wrap(instruction, Indent, Color.Default);
        }

        Write("", Color.Default);
    }

    private static Color ColorOf(Row row) => row.IsAdvised ? Color.Green : Color.Default;

    // A word that is longer than a whole line is shortened, which shows that it is not all there.
    private static string Shorten(string word, int width)
    {
        if (word.GetCellWidth() <= width)
            return word;

        return string.Concat(word.EnumerateRunes().TakeWhile(rune => (width -= $"{rune}".GetCellWidth()) > 0)) + "…";
    }

    private void WriteColumns(Row row, int pathWidth, int[] widths)
    {
        string path = Terminal.Printable(row.Path);
        if (path.GetCellWidth() > pathWidth)
        {
            Wrap(path, indent: "", ColorOf(row));
            path = "";
        }

        string figures = string.Concat(row.Cells.Select((cell, column) => Gap + cell.PadLeft(widths[column])));
        Write(path + new string(' ', pathWidth - path.GetCellWidth()) + figures, ColorOf(row));
    }

    private void WriteLabelled(Row row, string[] headings)
    {
        Wrap(row.Path, indent: "", ColorOf(row));
        int labelWidth = headings.Max(heading => heading.Length) + Gap.Length;
        foreach (var (heading, cell) in headings.Zip(row.Cells).Where(each => each.Second != ""))
            Wrap(heading.PadRight(labelWidth) + cell, Indent, Color.Default);
    }

    private void Wrap(string text, string indent, Color color)
    {
        string line = indent;
        foreach (string piece in Breaks.Split(Terminal.Printable(text)).Select(piece => Shorten(piece, _width - indent.Length)))
        {
            if ((line + piece).TrimEnd().GetCellWidth() > _width)
            {
                Write(line, color);
                line = indent;
            }

            line += piece;
        }

        Write(line, color);
    }

    private void Write(string line, Color color)
    {
        if (terminal.OutputIsScreen)
            AnsiConsole.Console.WriteLine(line.TrimEnd(), color);
        else
            output.WriteLine(line.TrimEnd());
    }
}
