using System.Buffers.Binary;
using System.Collections.Immutable;
using System.Runtime.InteropServices;
using Microsoft.Diagnostics.Runtime;
using Nomen.Cli.Input;

namespace Nomen.Cli.Heap.Dumps;

/// <summary>An open dump of a .NET process whose heap can be read.</summary>
/// <remarks>
/// Nothing is downloaded. Where a dump lacks an assembly's metadata, ClrMD opens the path that the dump gives for it,
/// unless that is a network share by its spelling.
/// </remarks>
internal sealed class DumpFile : IDisposable
{
    public const string TakeAnother = "take one with `dotnet-dump collect --type Heap`, or use --pid";

    private readonly string _name;
    private readonly DataTarget _target;

    private DumpFile(string name, DataTarget target, string? dac)
    {
        (_name, _target) = (name, target);
        if (target.ClrVersions is not [var clr, ..])
            throw Error("there is no .NET runtime in this dump; a Native AOT program has none, and its heap cannot be read");

        Runtime = DebuggingLibrary.Load(clr, dac, Error);
        if (!Runtime.Heap.CanWalkHeap)
            throw new UnsettledHeapException(Error($"the heap was in the middle of a collection, or is not in the dump; {TakeAnother}"));

        if (Runtime.Heap.Segments.IsEmpty || !Runtime.Heap.Segments.All(IsPresent))
            throw Error($"this dump does not have the whole heap; {TakeAnother}");
    }

    public ClrRuntime Runtime { get; }

    /// <exception cref="UnsettledHeapException">Another dump of the same process may do.</exception>
    /// <param name="path">Where the dump is.</param>
    /// <param name="name">What to call it in messages.</param>
    /// <param name="dac">The debugging library that the user named, if any.</param>
    public static DumpFile Open(string path, string name, string? dac)
    {
        using (FileStream file = InputFile.OpenPath(path))
        {
            if (FaultOf(file) is { } fault)
                throw new InputException(name, fault);
        }

        var options = new DataTargetOptions { SymbolPaths = [], FileLocator = new NoDownloads() };
        options.CacheOptions.MaxDumpCacheSize = 256 << 20;
        DataTarget? target = null;
        try
        {
            target = DataTarget.LoadDump(path, options);
            return new(name, target, dac);
        }
        catch (Exception error)
        {
            // ClrMD has no one type for a damaged dump.
            target?.Dispose();
            throw error is InputException or UnsettledHeapException ? error : Damaged(name, error);
        }
    }

    public static InputException Damaged(string name, Exception cause) =>
        new(name, $"the dump cannot be read, and may be damaged or cut off ({cause.Message.TrimEnd('.')}); {TakeAnother}");

    public void Dispose()
    {
        Runtime.Dispose();
        _target.Dispose();
    }

    private static string? FaultOf(FileStream file)
    {
        if (!file.CanSeek)
            return "a dump cannot be read from a pipe; save it to a file";

        byte[] header = new byte[64];
        file.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        return header switch
        {
            [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] when header[16] != 4 =>
                $"this is a program or a library, not a dump of one; {TakeAnother}",
            [0x7F, (byte)'E', (byte)'L', (byte)'F', 2, 1, ..] when IsCutOff(file, header) =>
                $"the dump is cut off after {ByteSize.Format(file.Length)}; copy it again, or take it where there is more room",
            [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => null, // Linux
            [(byte)'M', (byte)'D', (byte)'M', (byte)'P', ..] => null, // Windows
            [0xCF, 0xFA, 0xED, 0xFE, ..] => null, // macOS
            [0x1F, 0x8B, ..] or [(byte)'P', (byte)'K', ..] => "this is an archive; unpack the dump first",
            _ => $"this is not a memory dump (nor is a .gcdump, which has no strings); {TakeAnother}. For a data file, use `nomen scan`",
        };
    }

    // Each program header of a 64-bit ELF file gives the offset and size of a piece of memory.
    private static bool IsCutOff(FileStream file, ReadOnlySpan<byte> header)
    {
        long table = BinaryPrimitives.ReadInt64LittleEndian(header[32..]);
        int count = BinaryPrimitives.ReadUInt16LittleEndian(header[56..]);
        Span<byte> piece = stackalloc byte[56];
        for (int i = 0; i < count; i++)
        {
            bool startsInFile = table >= 0 && table <= file.Length;
            if (!startsInFile || RandomAccess.Read(file.SafeFileHandle, piece, table + (i * piece.Length)) < piece.Length)
                return true;

            ulong offset = BinaryPrimitives.ReadUInt64LittleEndian(piece[8..]);
            ulong size = BinaryPrimitives.ReadUInt64LittleEndian(piece[32..]);
            if (offset + size > (ulong)file.Length)
                return true;
        }

        return false;
    }

    private bool IsPresent(ClrSegment segment)
    {
        ulong[] samples = [segment.Start, segment.Start + (segment.Length / 2), segment.End - 1];
        return segment.Length == 0 || samples.All(address => _target.DataReader.Read(address, out byte _));
    }

    private InputException Error(string cause) => new(_name, cause);

    /// <summary>Stands in for ClrMD's symbol server.</summary>
    private sealed class NoDownloads : IFileLocator
    {
        public string? FindPEImage(string fileName, int buildTimeStamp, int imageSize, bool checkProperties) => null;

        public string? FindPEImage(
            string fileName, SymbolProperties archivedUnder, ImmutableArray<byte> buildIdOrUUID,
            OSPlatform originalPlatform, bool checkProperties) => null;
    }
}
