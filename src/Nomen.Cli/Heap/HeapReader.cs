using Nomen.Cli.Heap.Dumps;
using Nomen.Cli.Heap.Fields;
using Nomen.Cli.Heap.Objects;
using Nomen.Cli.Heap.Owners;
using Nomen.Cli.Heap.Reports;
using Nomen.Cli.Input;
using Nomen.Cli.Output;

namespace Nomen.Cli.Heap;

/// <summary>A report, and the tree of all live strings for its picture.</summary>
internal sealed record Findings(HeapReport Report, PictureNode Picture);

/// <summary>Reads a dump or a process in three steps: what lives, who owns each string, and what sharing would save.</summary>
internal sealed record HeapReader(Terminal Terminal)
{
    public const int MaxSnapshots = 20;

    public string? Dac { get; init; }

    public AssemblyChoice Assemblies { get; init; } = new([], []);

    public bool ShowValues { get; init; } = true;

    public bool IncludeGarbage { get; init; }

    /// <summary>Only the JSON has the fields, which take a walk of their own.</summary>
    public bool CountFields { get; init; }

    public int SpoolCapacity { get; init; } = ReferenceSpool.DefaultCapacity;

    public Findings OfDump(string path)
    {
        if (!File.Exists(path) && int.TryParse(path, out int id) && id > 0)
            throw new InputException(path, $"there is no such file; for the process with this id, use `nomen heap --pid {id}`");

        try
        {
            return Read(path, name: path);
        }
        catch (UnsettledHeapException error)
        {
            throw error.ForFile;
        }
    }

    // A process cannot be asked to hold its collector back, so a busy one is caught between collections by chance.
    public Findings OfProcess(int id)
    {
        using var snapshot = new Snapshot(id);
        for (int attempt = 1; attempt <= MaxSnapshots; attempt++)
        {
            string title = attempt == 1 ? "Taking a snapshot" : $"It was collecting; taking snapshot {attempt}";
            Progress.Run(Terminal, title, total: null, () => snapshot.File.BytesWritten, snapshot.Take);
            try
            {
                return Read(snapshot.File.Path, snapshot.Name);
            }
            catch (UnsettledHeapException)
            {
                Thread.Sleep(Random.Shared.Next(20 * attempt));
            }
            catch (InputException error) when (error.Cause.EndsWith(DumpFile.TakeAnother, StringComparison.Ordinal))
            {
                // That advice is for a user who named a dump.
                throw new InputException(snapshot.Name, $"{error.Cause[..^DumpFile.TakeAnother.Length]}try again");
            }
        }

        throw new InputException(
            snapshot.Name, $"it was in the middle of a collection in all of {MaxSnapshots} snapshots; try when it allocates less");
    }

    private Findings Read(string path, string name)
    {
        using var dump = DumpFile.Open(path, name, Dac);
        try
        {
            return Count(Mark(dump, name), name);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw DumpFile.Damaged(name, error);
        }
    }

    private LiveHeap Mark(DumpFile dump, string name)
    {
        var users = new UserAssemblies(dump.Runtime, Assemblies);
        foreach (string pattern in users.Unmatched)
            Terminal.Report($"{name}: note: no assembly is called {pattern}");

        var heap = new LiveHeap(dump, users);
        Progress.Run(Terminal, "Finding what lives", heap.BytesWithGarbage, () => heap.Bytes, () =>
        {
            heap.MarkLiving();
            if (IncludeGarbage)
                heap.MarkGarbage();
        });
        return heap;
    }

    private Findings Count(LiveHeap heap, string name)
    {
        var owners = new OwnerCensus(heap, ShowValues);
        Task<FieldTotals?> fields = Task.Run(() => CountFields ? FieldsOf(heap) : null);
        try
        {
            using var spool = new ReferenceSpool(SpoolCapacity);
            Progress.Run(Terminal, "Finding the owners", heap.Bytes, () => owners.Done, () => owners.Run(spool));
        }
        finally
        {
            // The dump must stay open for as long as it is read.
            Task.WaitAny(fields);
        }

        var advice = new Advice(owners, heap.Bytes, ShowValues);
        FieldTotals totals = fields.GetAwaiter().GetResult() ?? new(advice.Picture.Bytes, SavedBytes: 0, Fields: []);
        var report = new HeapReport(name, heap.Bytes, totals.StringBytes, totals.SavedBytes, totals.Fields)
        {
            IncludesGarbage = IncludeGarbage,
            Assemblies = heap.Users.Names,
            SavedBySharedStrings = advice.SavedBytes,
            Owners = advice.Owners,
            OutOfReachBytes = advice.OutOfReachBytes,
            OutOfReach = advice.OutOfReach,
            Symbols = SymbolCensus.Of(heap, owners),
        };
        return new(report, advice.Picture);
    }

    private FieldTotals FieldsOf(LiveHeap heap)
    {
        var census = new FieldCensus(heap);
        using var spool = new ReferenceSpool(SpoolCapacity);
        census.Run(spool);
        return census.Report(ShowValues);
    }
}
