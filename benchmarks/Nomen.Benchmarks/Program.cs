using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Exporters;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using Nomen.Benchmarks;
using Nomen.Benchmarks.Scenarios;
using Perfolizer.Horology;

// Usage: [--corpus FILE] [scenarios [NAME] | BenchmarkDotNet's arguments]. With none, everything runs.
if (args is ["--corpus", var corpus, .. var rest])
{
    Environment.SetEnvironmentVariable(Corpus.Variable, Path.GetFullPath(corpus));
    args = rest;
}

switch (args)
{
    case [ScenarioRunner.ChildFlag, var name]:
        ScenarioRunner.RunHere(name);
        return 0;
    case ["scenarios", .. var filter]:
        return ScenarioRunner.RunAll(filter.FirstOrDefault() ?? "");
}

// Several short launches beat one long one: each process draws its own hash secrets and heap layout.
Job job = Job.Default.WithLaunchCount(3).WithWarmupCount(15).WithIterationCount(7).WithIterationTime(TimeInterval.FromMilliseconds(100));
ManualConfig config = ManualConfig.CreateEmpty()
    .AddJob(job.AsDefault())
    .AddColumnProvider(DefaultColumnProviders.Instance)
    .AddColumn(StatisticColumn.Median)
    .HideColumns("Error", "RatioSD", "Gen0", "Gen1", "Gen2", "Alloc Ratio")
    .AddLogicalGroupRules(BenchmarkLogicalGroupRule.ByCategory)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .AddLogger(ConsoleLogger.Default)
    .AddExporter(MarkdownExporter.GitHub)
    .WithBuildTimeout(TimeSpan.FromMinutes(10))
    .WithArtifactsPath(Path.Combine("artifacts", "benchmarks"));
var summaries = BenchmarkSwitcher.FromAssembly(typeof(Corpus).Assembly).Run(args.Length > 0 ? args : ["--filter", "*"], config).ToList();
if (summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)))
    return 1;

return args.Length > 0 ? 0 : ScenarioRunner.RunAll("");
