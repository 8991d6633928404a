# Prints CRuby's version, and its nanoseconds for one to_sym on the names in a file, without the cost of the loop.
names = File.readlines(ARGV.fetch(0), chomp: true, encoding: "UTF-8")
held = names.uniq.map { _1.dup.to_sym }

def median_seconds
  Array.new(15) do
    start = Process.clock_gettime(Process::CLOCK_MONOTONIC)
    yield
    Process.clock_gettime(Process::CLOCK_MONOTONIC) - start
  end.sort[7]
end

seconds = median_seconds { names.each(&:to_sym) } - median_seconds { names.each(&:itself) }
puts RUBY_VERSION, seconds * 1e9 / names.size if held
