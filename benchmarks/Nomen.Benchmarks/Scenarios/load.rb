# Prints Ruby's version, and the median milliseconds in which it loads all the files that a list names.
require "yaml"
require "rdoc/rdoc"

format, list, rounds = ARGV
inputs = File.readlines(list, chomp: true).map { format == "yaml" ? File.read(_1, encoding: "UTF-8") : File.binread(_1) }
times = Array.new(Integer(rounds)) do
  start = Process.clock_gettime(Process::CLOCK_MONOTONIC, :float_millisecond)
  format == "yaml" ? inputs.each { YAML.unsafe_load(_1) } : inputs.each { Marshal.load(_1) }
  Process.clock_gettime(Process::CLOCK_MONOTONIC, :float_millisecond) - start
end
puts RUBY_VERSION, times.sort[times.size / 2]
