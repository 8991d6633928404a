using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Text;
using BenchmarkDotNet.Attributes;

namespace Nomen.Benchmarks.Table;

public class Utf8Hits : CorpusBenchmark
{
    private ConcurrentDictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> _concurrent;

    [Benchmark(Description = "Symbol.Of", OperationsPerInvoke = Corpus.Length, Baseline = true)]
    public int Nomen() => Hits(Corpus.Bytes, Corpus.ByteRanges, new InSymbols());

    [Benchmark(Description = "decode + ConcurrentDictionary", OperationsPerInvoke = Corpus.Length)]
    public int Concurrent() => Hits(Corpus.Bytes, Corpus.ByteRanges, new Decoding(_concurrent, stackalloc char[1000]));

    protected override void Fill()
    {
        _concurrent = new ConcurrentDictionary<string, string>(Corpus.Distinct().Select(name => KeyValuePair.Create(name, name)))
            .GetAlternateLookup<ReadOnlySpan<char>>();
        Held = Corpus.Distinct().Select(Symbol.Of).ToList();
    }

    private readonly struct InSymbols : ILookup<byte>
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(byte[] text, int start, int length) => Symbol.Of(text.AsSpan(start, length));
    }

    private readonly ref struct Decoding(ConcurrentDictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> table, Span<char> chars)
        : ILookup<byte>
    {
        private readonly Span<char> _chars = chars;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public object? Find(byte[] text, int start, int length)
        {
            int count = Encoding.UTF8.GetChars(text.AsSpan(start, length), _chars);
            return table.TryGetValue(_chars[..count], out string? name) ? name : null;
        }
    }
}
