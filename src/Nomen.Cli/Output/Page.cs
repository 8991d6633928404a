using System.Text.RegularExpressions;
using Spectre.Console;

namespace Nomen.Cli.Output;

/// <summary>One field in a table, with remarks for the lines beneath it.</summary>
internal sealed record Row(string Path, string[] Cells, IReadOnlyList<string> Remarks, bool IsAdvised);

/// <summary>Lays out a report in 80 columns. Text from files is never markup, and never a control sequence.</summary>
/// <remarks>Spectre's own table would fit a long path by breaking figures from their units.</remarks>
internal sealed partial class Page(Terminal terminal, TextWriter output)
{
    private const int Width = 80;
    private const string Gap = "  ", Indent = "    ", FirstHeading = "Field";

    // A line may end after a dot, a slash or a space, but not between a figure and its unit.
    [GeneratedRegex(@"(?<=\D\.|/)(?! )|(?<= )(?![kMG]?B\b|\()")]
    private static partial Regex Breaks { get; }

    public void Say(string text) => Wrap(text, indent: "", Color.Default);

    /// <summary>Writes a table. A path that leaves no room for its figures gets a line of its own.</summary>
    public void Table(string[] headings, IReadOnlyList<Row> rows)
    {
        if (rows.Count == 0)
            return;

        int[] widths = [.. headings.Select((heading, column) => rows.Select(row => row.Cells[column]).Append(heading).Max(cell => cell.Length))];
        int room = Math.Max(0, Width - widths.Sum(width => width + Gap.Length));
        int pathWidth = Math.Min(room, rows.Select(row => Terminal.Printable(row.Path)).Append(FirstHeading).Max(path => path.GetCellWidth()));
        Write("", Color.Default);
        WriteRow(new(pathWidth < FirstHeading.Length ? "" : FirstHeading, headings, [], IsAdvised: false));
        foreach (Row row in rows)
            WriteRow(row);

        Write("", Color.Default);

        void WriteRow(Row row)
        {
            Color color = row.IsAdvised ? Color.Green : Color.Default;
            string path = Terminal.Printable(row.Path);
            if (path.GetCellWidth() > pathWidth)
            {
                Wrap(path, indent: "", color);
                path = "";
            }

            string figures = string.Concat(row.Cells.Select((cell, column) => Gap + cell.PadLeft(widths[column])));
            Write(path + new string(' ', pathWidth - path.GetCellWidth()) + figures, color);
            foreach (string remark in row.Remarks)
                Wrap(remark, Indent, Color.Grey);
        }
    }

    // A word that is longer than a whole line is shortened, which shows that it is not all there.
    private static string Shorten(string word, int width) =>
        word.GetCellWidth() <= width ? word : string.Concat(word.EnumerateRunes().TakeWhile(rune => (width -= $"{rune}".GetCellWidth()) > 0)) + "…";

    private void Wrap(string text, string indent, Color color)
    {
        string line = indent;
        foreach (string piece in Breaks.Split(Terminal.Printable(text)).Select(piece => Shorten(piece, Width - indent.Length)))
        {
            if ((line + piece).TrimEnd().GetCellWidth() > Width)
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
