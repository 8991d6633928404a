using System.Security.Cryptography;
using System.Text;
using Nomen.Ruby;

namespace Nomen.Tests;

public class CodePointSweepTests
{
    [Fact]
    public void Every_code_point_is_cased_inspected_and_succeeded_as_in_Ruby() => Recordings.Check("sweep.jsonl", row =>
    {
        var answers = Enumerable.Range((int)row["first"], 0x1000).Where(Rune.IsValid).SelectMany(point => Answers(char.ConvertFromUtf32(point)));
        Assert.Equal((string)row["sha256"], Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', answers)))));
    });

    private static object[] Answers(string text)
    {
        const CaseMapping Turkic = CaseMapping.Turkic;
        var symbol = Symbol.Of(text);
        return
        [
            symbol.Upcase(), symbol.Upcase(Turkic), symbol.Downcase(), symbol.Downcase(Turkic),
            symbol.Capitalize(), symbol.Capitalize(Turkic), symbol.Swapcase(), symbol.Swapcase(Turkic), symbol.Downcase(CaseMapping.Fold),
            symbol.Inspect(), RubyLiteral.Inspect(new RubyHash { [symbol] = text }), symbol.Succ(), Symbol.Of($"z{text}").Succ(),
            symbol.Kind == SymbolKind.Constant ? "true" : "false",
        ];
    }
}
