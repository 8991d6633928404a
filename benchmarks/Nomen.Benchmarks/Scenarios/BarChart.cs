using System.Xml.Linq;

namespace Nomen.Benchmarks.Scenarios;

/// <summary>Draws groups of ratios as the SVG that docs/performance.md shows. Each group's first bar is the baseline.</summary>
internal static class BarChart
{
    private const int Left = 210, RowHeight = 22, LongestBar = 480;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Draw(IReadOnlyList<(string Title, (string Name, double Ratio)[] Bars)> groups)
    {
        double scale = LongestBar / groups.SelectMany(group => group.Bars).Max(bar => bar.Ratio);
        List<XElement> shapes = [];
        int y = 0;
        foreach (var (title, bars) in groups)
        {
            shapes.Add(Text(10, y += RowHeight + 8, title, ("font-weight", "bold")));
            foreach (var (name, ratio) in bars.OrderBy(bar => bar.Ratio))
            {
                int width = (int)(ratio * scale);
                shapes.Add(Text(Left - 8, y += RowHeight, name, ("text-anchor", "end")));
                shapes.Add(Shape("rect", ("x", Left), ("y", y - 13), ("width", width), ("height", 16), ("fill", name == bars[0].Name ? "#b5162b" : "#8c96a0")));
                shapes.Add(Text(Left + width + 6, y, $"{ratio:F1}"));
            }
        }

        XElement chart = Shape("svg", ("width", Left + LongestBar + 50), ("height", y + RowHeight), ("font-family", "sans-serif"), ("font-size", 13));
        chart.Add(Shape("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")), shapes);
        return $"{chart}\n";
    }

    private static XElement Text(int x, int y, string text, params (string, object)[] style)
    {
        XElement element = Shape("text", [("x", x), ("y", y), .. style]);
        element.Value = text;
        return element;
    }

    private static XElement Shape(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(each => new XAttribute(each.Name, each.Value)));
}
