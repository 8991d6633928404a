#!/usr/bin/env bash
# Fuzzes the literal, Marshal and YAML readers, UTF-8 interning and the file readers side by side, with SharpFuzz and AFL++.
# Usage: tools/fuzz.sh [MINUTES ["TARGET ..."]]    It needs afl-fuzz and Ruby, and works in artifacts/fuzz.
set -euo pipefail
cd "$(dirname "$0")/.."
work=artifacts/fuzz
rm -rf $work/bin $work/seeds $work/out

dotnet publish tools/Nomen.Stress --output $work/bin
[[ -x $work/sharpfuzz ]] || dotnet tool install SharpFuzz.CommandLine --version 2.3.0 --tool-path $work
for assembly in Nomen Nomen.Yaml Nomen.Cli SharpYaml; do
  DOTNET_ROLL_FORWARD=Major $work/sharpfuzz $work/bin/$assembly.dll
done

# The recorded cases are the seeds. For the file readers, the first byte picks the command.
mkdir -p $work/seeds/{literal,marshal,yaml,utf8,files} $work/out
ruby -rjson -rset -rzlib -Eutf-8 - $work/seeds <<'RUBY'
def rows(file, key) = File.readlines("tests/recordings/#{file}.jsonl").map { JSON.parse(_1)[key] }.reject(&:empty?)
def save(target, texts) = texts.each_with_index { |text, i| File.binwrite("#{ARGV[0]}/#{target}/#{i}", text) }

log = '{"f"=>#<U @t=#<F:/a>, @n="x>y">, :t=>2024-01-05 10:00:00 +0100, r: [1..2, /a/i, (1/3), A::B, [FILTERED], Set[1]]}'
dumps = rows("objects", "marshal").first(80).map { _1.unpack1("m") } +
        [Hash.new(1), Set[1], KeyError.new("a"), "é".encode("UTF-16LE"), [].extend(Comparable), Gem::Version.new("1.2")].map { Marshal.dump(_1) }
graphs = rows("graphs", "marshal").map { _1.unpack1("m") }.select { _1.size < 500 }.first(150)
files = [Zlib.gzip("a,b\n1,2\n"), Zlib.deflate(dumps[0]), *graphs.first(20), *dumps.last(6), *rows("objects", "yaml").first(12), "Title\n\na;b\n1;\"x\"\"y\"\n", "[{\"a\":{\"b\":[\"\\u00e9\",1.5]}}]", "{\"a\":1}\n{\"b\":\"c\"}\n", "x #{log}\n", log,
         "\uFEFFa,b\r\n1,2\r\n".encode("UTF-16LE"), *rows("yaml-edges", "source").select { _1.size > 50 }]
save "literal", [log, *rows("literals-edges", "source"), *rows("literals", "source").first(40)]
save "marshal", dumps + graphs
save "yaml", rows("objects", "yaml").first(60) + rows("flow", "source").first(60) + ["&a [*a, &b !ruby/object:A {b: *b}]"]
save "utf8", rows("methods", "name").each_slice(10).map(&:first)
save "files", files.product([*0..16]).map { |text, command| command.chr.b + text.b }
RUBY

export AFL_SKIP_BIN_CHECK=1 AFL_NO_UI=1 AFL_NO_AFFINITY=1 AFL_SKIP_CPUFREQ=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 AFL_MAP_SIZE=65536
for target in ${2:-literal marshal yaml utf8 files}; do
  afl-fuzz -i $work/seeds/$target -o $work/out/$target -t 10000 -G 8192 -V $((${1:-10} * 60)) \
    -- dotnet $work/bin/Nomen.Stress.dll fuzz $target > $work/out/$target.log &
done
wait

grep -E 'execs_done|saved_crashes|saved_hangs' $work/out/*/default/fuzzer_stats
# Replay a finding with: dotnet run --project tools/Nomen.Stress -- replay TARGET FILE
! find $work/out -path '*/crashes/id*' -o -path '*/hangs/id*' | grep .
