# Records Ruby 4.0's answers, which the tests compare Nomen's with. See tests/recordings/README.md.
#   ruby tools/record.rb FOLDER         asks the questions that FOLDER holds again
#   ruby tools/record.rb FOLDER SEED    fills FOLDER with new random questions, and answers them
#   ruby tools/record.rb FOLDER sweep   asks about every code point
require "digest"
require "json"
require "yaml"
require_relative "questions"
require_relative "../tests/recordings/classes"

abort "Ruby 4.0 is needed; this is #{RUBY_VERSION}" unless RUBY_VERSION.start_with?("4.0.")
$VERBOSE = nil

CASE_METHODS = %w[upcase downcase capitalize swapcase]

module Answers
  module_function

  def for_methods(row)
    symbol = row["name"].to_sym
    casings = CASE_METHODS.product([[], [:ascii], [:turkic]]) << ["downcase", [:fold]]
    { inspect: symbol.inspect, as_key: { symbol => 1 }.inspect, length: symbol.length, encoding: symbol.encoding.to_s, succ: symbol.succ,
      **casings.to_h { |name, options| [[name, *options].join("_"), symbol.public_send(name, *options)] } }
  end

  def for_pairs(row)
    left, right = row.values_at("a", "b").map(&:to_sym)
    { compare: left <=> right, casecmp: left.casecmp(right), casecmp_p: left.casecmp?(right),
      start_with: left.start_with?(row["b"]), end_with: left.end_with?(row["b"]) }
  end

  def for_slices(row)
    symbol, from, to = row["name"].to_sym, row["i"], row["j"]
    { at: symbol[from], start_length: symbol[from, to], inclusive: symbol[from..to], exclusive: symbol[from...to] }
  end

  # These sources are test cases, so running them is safe. They are read as UTF-8, like any Ruby file:
  # from US-ASCII source, Ruby would make US-ASCII strings, which print NUL as \x00.
  def for_literals(row) = outcome { eval(row["source"].dup.force_encoding("UTF-8")) }

  def for_yaml(row) = outcome { YAML.safe_load(row["source"], permitted_classes: [Symbol, Date, Time], aliases: true) }

  def for_syntax(row) = outcome { YAML.parse_stream(row["source"]).children.map(&:to_ruby) }

  def for_flow(row) = for_syntax(row)

  def for_objects(row)
    value = eval(row["source"].dup.force_encoding("UTF-8"))
    yaml = YAML.dump(value)
    { marshal: [Marshal.dump(value)].pack("m0"), inspect: describe(value), yaml:, from_yaml: describe(YAML.unsafe_load(yaml)) }
  end

  def outcome
    { inspect: describe(yield) }
  rescue Exception => error
    { error: error.class.to_s }
  end
end

def write(path, rows) = File.write(path, rows.map { JSON.generate(_1, ascii_only: true) + "\n" }.join)

def constant?(name)
  Object.const_defined?(name)
  true
rescue NameError
  false
end

# One digest for each block of code points, over all that Ruby says of each.
def sweep
  (0..0x10FFFF).each_slice(0x1000).map do |block|
    answers = block.grep_v(0xD800..0xDFFF).flat_map do |point|
      text = [point].pack("U")
      symbol = text.to_sym
      [*CASE_METHODS.flat_map { [symbol.public_send(_1), symbol.public_send(_1, :turkic)] }, symbol.downcase(:fold),
       symbol.inspect, { symbol => text }.inspect, symbol.succ, :"z#{text}".succ, constant?(symbol)]
    end
    { first: block.first, sha256: Digest::SHA256.hexdigest(answers.join("\n")) }
  end
end

folder, mode = ARGV
if mode == "sweep"
  write("#{folder}/sweep.jsonl", sweep)
else
  questions = mode && Questions.new(Integer(mode))
  Dir.mkdir(folder) unless Dir.exist?(folder)
  kinds = %w[methods pairs slices literals yaml syntax flow objects]
  (questions ? kinds : kinds + %w[literals-edges yaml-edges]).each do |file|
    path, topic = "#{folder}/#{file}.jsonl", "for_#{file[/\w+/]}"
    next unless questions || File.exist?(path)

    rows = questions ? Array.new(3000) { questions.public_send(topic) } : File.readlines(path).map { JSON.parse(_1) }
    write(path, rows.map { _1.slice("name", "a", "b", "i", "j", "source").merge(Answers.public_send(topic, _1)) })
  end
end
