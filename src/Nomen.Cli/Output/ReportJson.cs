using System.Text.Json.Serialization;
using Nomen.Cli.Heap.Reports;
using Nomen.Cli.Scan;

namespace Nomen.Cli.Output;

[JsonSerializable(typeof(ScanReport))]
[JsonSerializable(typeof(HeapReport))]
[JsonSerializable(typeof(SavedReport))]
[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, WriteIndented = true, NewLine = "\n")]
internal sealed partial class ReportJson : JsonSerializerContext;
