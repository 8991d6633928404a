using System.Xml.Linq;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Reports;
using Nomen.Benchmarks.Table;

namespace Nomen.Benchmarks;

/// <summary>Draws the results of <see cref="CharHits"/> as the bar chart that docs/performance.md shows.</summary>
internal sealed class HitChart : IExporter
{
    private const int Left = 170, RowHeight = 22, PixelsPerUnit = 42;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public string Name => nameof(HitChart);

    public void ExportToLog(Summary summary, ILogger logger)
    {
    }

    public IEnumerable<string> ExportToFiles(Summary summary, ILogger consoleLogger)
    {
        if (summary.Reports.Any(report => !report.Success || report.BenchmarkCase.Descriptor.Type != typeof(CharHits))
            || !summary.BenchmarksCases.Any(each => each.Descriptor.Baseline))
        {
            return [];
        }

        List<XElement> shapes = [];
        int y = 0;
        foreach (var order in summary.Reports.GroupBy(report => report.BenchmarkCase.Parameters[nameof(CharHits.Order)]).Reverse())
        {
            shapes.Add(Text(10, y += RowHeight + 8, $"Time for a hit from chars, relative to Symbol.Of: {order.Key} order", ("font-weight", "bold")));
            double baseline = order.Single(report => report.BenchmarkCase.Descriptor.Baseline).ResultStatistics!.Median;
            foreach (BenchmarkReport report in order.OrderBy(report => report.ResultStatistics!.Median))
            {
                double ratio = report.ResultStatistics!.Median / baseline;
                int width = (int)(ratio * PixelsPerUnit);
                shapes.Add(Text(Left - 8, y += RowHeight, report.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\''), ("text-anchor", "end")));
                shapes.Add(Shape("rect", ("x", Left), ("y", y - 13), ("width", width), ("height", 16), ("fill", report.BenchmarkCase.Descriptor.Baseline ? "#b5162b" : "#8c96a0")));
                shapes.Add(Text(Left + width + 6, y, $"{ratio:F1}"));
            }
        }

        XElement chart = Shape("svg", ("width", 760), ("height", y + RowHeight), ("font-family", "sans-serif"), ("font-size", 13));
        chart.Add(Shape("rect", ("width", "100%"), ("height", "100%"), ("fill", "white")), shapes);
        string path = Path.Combine(summary.ResultsDirectoryPath, "hits.svg");
        File.WriteAllText(path, $"{chart}\n");
        return [path];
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
