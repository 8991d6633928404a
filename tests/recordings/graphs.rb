# Generates Ruby values of all kinds, and tells whether two are the same. See README.md.
require "date"
require "json"
require "set"
require "yaml"
%w[bigdecimal ostruct].each { begin; require _1; rescue LoadError; end }
$VERBOSE = nil

module Loud; end
class Node; end
class Café; end
class Text < String; end
class List < Array; end
class Table < Hash; end
class Bag < Set; end
class Fault < StandardError; end
Pair = Struct.new(:left, :right)

class Blob
  def initialize(bytes) = @bytes = bytes
  def _dump(_) = @bytes.dup
  def self._load(bytes) = new(bytes)
end

class Packed
  def initialize(content) = @content = content
  def marshal_dump = @content
  def marshal_load(content) = @content = content
end

class Graphs
  TEXTS = ["", "a", "é語😀", "yes", ":a", "1", "1.0", "~", "two\nlines", " pad ", "<<", "2024-01-05", "a: b", "\0\e", "x" * 300]

  def initialize(seed) = @random = Random.new(seed)

  # A value, whether YAML must be able to hold it, and whether Psych can be trusted to end on it.
  def next
    @made, @portable, @ends, @odd = [], true, true, @random.rand(3) == 0
    [value(3), @portable, @ends]
  end

  private

  def one_of(*choices) = choices[@random.rand(choices.size)]

  def several(most, &block) = Array.new(@random.rand(0..most), &block)

  def call_one(*makers) = one_of(*makers).()

  def odd? = (@odd && @random.rand(4) == 0).tap { @portable = false if _1 }

  def text = one_of(*TEXTS).dup.force_encoding("UTF-8")

  def integer = one_of(1, -1) * one_of(@random.rand(300), 2**one_of(8, 16, 24, 30, 31, 62, 63, 64, 1000) + @random.rand(-1..1))

  def float = one_of(0.0, -0.0, 100.0, 1e15, 1e16, 1e-4, 1e-5, 5e-324, Float::MAX, Float::NAN, -Float::INFINITY, @random.rand, @random.bytes(8).unpack1("D"))

  def value(depth)
    return one_of(*@made) if @made.any? && @random.rand(6) == 0
    return odd? ? odd_scalar : scalar if depth == 0 || @random.rand(4) == 0

    odd? ? odd_container(depth - 1) : container(depth - 1)
  end

  # It is known before its parts are made, so they may refer back to it.
  def made(object) = object.tap { @made << object }

  def with_variables(object, depth) = object.tap { %w[@a @état].first(@random.rand(3)).each { object.instance_variable_set(_1, value(depth)) } }

  def filled(list, depth) = list.tap { several(3) { list << value(depth) } }

  def key = call_one(-> { text }, -> { text.to_sym }, -> { integer }, -> { one_of(nil, 1.5, [], [1, [:a]], { a: 1 }, Node.new, 1..2) })

  def entries(hash, depth) = hash.tap { several(3) { hash[key] = value(depth) } }

  def container(depth) = call_one(
    -> { filled(made([]), depth) }, -> { entries(made({}), depth) }, -> { with_variables(made(one_of(Node, Café, Object).new), depth) },
    -> { with_variables(filled(made(one_of(List, Array).new), depth), depth) }, -> { with_variables(entries(made(one_of(Table, Hash).new), depth), depth) },
    -> { made(with_variables(one_of(Text, String).new(one_of(text, text.b)), 0)) },
    -> { made(Pair.new).tap { _1.left, _1.right = value(depth), value(depth) } },
    -> { made(one_of(Set, Bag).new).tap { |set| several(3) { set << one_of(key, with_variables(Node.new, depth)) } } },
    -> { with_variables(one_of(Fault, KeyError).new(text), 0).tap { _1.set_backtrace(one_of(nil, ["a.rb:1"])) } },
    -> { defined?(OpenStruct) ? made(OpenStruct.new).tap { _1[one_of(:a, :table)] = value(depth) } : [] })

  def odd_container(depth) = call_one(
    -> { entries(made(Hash.new(value(0))), depth) }, -> { filled(made([].extend(Loud)), depth) }, -> { with_variables(made(Node.new.extend(Loud)), depth) },
    -> { made(one_of(Hash, Table).new.compare_by_identity).tap { _1[:a] = value(depth) } }, -> { made(Packed.new(one_of([value(depth)], { a: value(depth) }))) },
    -> { with_variables(made(Text.new("a")), depth) }, -> { with_variables(made(Fault.new("a")), depth).tap { @ends = false } },
    -> { begin; begin; raise Fault; rescue Fault => cause; raised(cause); raise KeyError, "b"; end; rescue => error; raised(error); end })

  def scalar = call_one(
    -> { one_of(nil, true, false) }, -> { integer }, -> { float }, -> { text }, -> { text.to_sym }, -> { one_of(text.b, "\xFF\0".b, 7.to_s, "a".encode("ISO-8859-1")) },
    -> { time }, -> { Date.jd(one_of(2_299_161, 5_373_484, @random.rand(2_299_161..5_373_484))) },
    -> { DateTime.new(@random.rand(1583..9998), 2, 3, 4, 5, Rational(@random.rand(10**10), 10**9), one_of("+00:00", "-08:00", "+05:45")) },
    -> { Rational(integer, integer.abs + 1) }, -> { Complex(one_of(integer, 1.5, Rational(1, 3)), one_of(integer, -0.25)) },
    -> { Range.new(*one_of([1, 5], [nil, 5], [1.5, nil], ["a", "z"], [:a, :b], [[1], [2]], [Date.new(2024, 1, 1), Date.new(2024, 1, 31)], [time, nil]), one_of(true, false)) },
    -> { one_of(/a/, /é/i, /a b/mx, /\A\d+\z/, /\p{L}/, /\u00e9/, /\xFF/n, Regexp.new("a\nb"), Regexp.new("")) },
    -> { one_of(Node, Loud, Errno::ENOENT, Encoding::UTF_8, Encoding::Shift_JIS) }, -> { big_decimal },
    -> { defined?(Gem::Version) ? one_of(Gem::Version.new("1.2.3"), Gem::Requirement.new("~> 1.2")) : nil },
    -> { begin; one_of(-> { nil.nope }, -> { {}.fetch(:a) }, -> { File.read("/no/such") }).(); rescue => error; raised(error); end })

  def odd_scalar = call_one(
    -> { "é".encode(one_of("ISO-8859-1", "UTF-16LE", "UTF-16", "EUC-JP")) }, -> { "\xFF".dup.force_encoding(one_of("UTF-8", "US-ASCII", "Shift_JIS")) },
    -> { one_of("", "a").encode("UTF-16BE") }, -> { Blob.new(one_of(text, "\xFF".b, "é".encode("ISO-8859-1"))) }, -> { Random.new(1) },
    -> { one_of(Time.utc(0), Time.utc(-1), Time.utc(10_000), Time.new(1, 1, 1, 0, 0, 0, "+02:00"), Time.at(Rational(1, 3), in: "UTC")) },
    -> { Time.at(0, in: one_of(-1800, 1172, 86_399)) }, -> { with_variables(Time.at(0, in: "UTC"), 0) },
    -> { one_of(Date.new(1, 1, 1), Date.new(1582, 10, 4), Date.new(10_000, 1, 1), Date.new(2024, 1, 1) + 0.5, DateTime.new(1500, 1, 1)) },
    -> { one_of(/a/u, Regexp.new("a/b"), Regexp.new("a\\/b"), Regexp.new("é".encode("ISO-8859-1"))) }, -> { text.extend(Loud) })

  # Its backtrace would name this file.
  def raised(error) = error.tap { _1.backtrace.replace(["a.rb:1"]); _1.set_backtrace(["a.rb:1"]) }

  def time
    seconds = one_of(-62_135_596_800 + 86_400, 253_402_300_799 - 86_400, 0, @random.rand(-2**33..2**33))
    fraction = one_of(0, Rational(@random.rand(10**6), 10**6), Rational(@random.rand(10**9), 10**9), @random.rand.to_r)
    one_of(Time.at(seconds + fraction, in: one_of("UTC", "+00:00", "+05:45", "-08:00", "+23:59")), Time.utc(1), Time.utc(9999, 12, 31, 23, 59, 59))
  end

  def big_decimal = defined?(BigDecimal) ? BigDecimal(one_of("0", "-0", "19.99", "1234567890123456.78", "1e-11", "1e-400", "1e40", "NaN", "-Infinity", "0.#{"3" * 40}")) : 0
end

# All that a Ruby program could tell about a value, as nested arrays. A container that is met again is its number.
class Portrait
  def self.of(value) = new.draw(value)

  def initialize = @seen = {}.compare_by_identity

  def draw(value)
    return value.inspect if [nil, true, false].include?(value) || value.is_a?(Integer) || value.is_a?(Float) || value.is_a?(Module) || value.is_a?(Encoding)
    return [:symbol, value.to_s.bytes, value.encoding.name] if value.is_a?(Symbol)
    return [:again, @seen[value]] if @seen.key?(value)

    @seen[value] = @seen.size
    picture = [value.class.name, value.is_a?(Loud), content(value), variables(value)]

    # Psych itself does not keep the identity of these.
    @seen.delete(value) unless [Array, Hash, Set, Struct, Node, Café].any? { value.is_a?(_1) } || value.instance_of?(Object)
    picture
  end

  private

  def content(value)
    case value
    when String then [value.bytes, value.ascii_only? || value.empty? || value.encoding.name]
    when Array, Set, Struct then value.to_a.map { draw(_1) }
    when Hash then [value.map { |key, item| [draw(key), draw(item)] }, draw(value.default), value.compare_by_identity?]
    when Time then [value.to_r, value.utc_offset, value.utc?]
    when Date then [day_of(value), value.to_s]
    when Range then [draw(value.begin), draw(value.end), value.exclude_end?]
    when Regexp then [draw(source_of(value)), value.options, value.encoding.name]
    when Exception then [draw(value.message), value.backtrace, draw(value.cause)]
    when Random then value.seed
    else opaque?(value) ? value.to_s : nil
    end
  end

  # Only the Psych of Ruby 4.0 takes the backslash off a slash.
  def source_of(regexp) = RUBY_VERSION < "4" ? regexp.source.b.gsub("\\/", "/") : regexp.source

  # And only it reads an early date as a Gregorian one.
  def day_of(date) = RUBY_VERSION < "4" && date.year < 1583 ? date.day_fraction : date.ajd

  def opaque?(value) = value.is_a?(Numeric) || value.class.name.start_with?("Gem::")

  def variables(value) = value.is_a?(Set) || opaque?(value) ? [] : value.instance_variables.sort.map { [_1, draw(value.instance_variable_get(_1))] }
end

def read(format, data) = format == "marshal" ? Marshal.load(data) : YAML.unsafe_load(data.force_encoding("UTF-8"))

def attempt
  yield
rescue StandardError, SystemStackError
  nil
end

def generate(seed, count)
  graphs = Graphs.new(seed)
  count.times do
    value, portable, ends = graphs.next
    marshal = attempt { Marshal.dump(value).tap { Marshal.load(_1) } } or next
    yaml = attempt { YAML.dump(value).then { |text| text if Array.new(2) { Portrait.of(YAML.unsafe_load(text)) }.uniq.one? } } if ends
    puts JSON.generate({ marshal: [marshal].pack("m0"), yaml: yaml && [yaml].pack("m0"), portable: })
  end
end

def judge(rows)
  rows.each do |row|
    from, input, to, output = JSON.parse(row)
    input, output = input.unpack1("m"), output.unpack1("m")
    expected = Portrait.of(read(from, input))
    actual = begin; Portrait.of(read(to, output)); rescue => error; error; end
    puts "#{input.inspect} is not #{output.inspect}: #{expected.inspect} became #{actual.inspect}" if actual != expected
  end
end

case ARGV
in ["generate", seed, count] then generate(Integer(seed), Integer(count))
in ["judge"] then judge(STDIN.readlines)
in ["judge", file] then judge(File.readlines(file))
end
