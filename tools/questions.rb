# Random questions for record.rb.
class Questions
  POOLS = [
    "abyzABYZ0189_", "az9Z.-_ ", "ab_A1?!=@$-", "+-*/%<=>![]~&|^`@", (0..127).to_a.pack("U*"), "a#\{$@\"'\\\n\x7Fé",
    "aIiİıßẞǅǄŉσςΣΩωяЯﬁაᲐ𐐀𐐨ｚ９٩語😀\u0307\u0085\u07FF\uFFFF -9z"
  ].map(&:chars)

  WORDS = ["a", "b c", "1", "-1.5", "0x1F", "1_000", "yes", "~", "12:30", "2024-01-05", "+", "-", "a-", "0 * * *", "x#y", "a:b", "é", "'it''s'", '"t\tu"', "''"]

  def initialize(seed) = @random = Random.new(seed)

  def for_methods = { "name" => name }

  def for_pairs = name.then { { "a" => _1, "b" => one_of(name, _1.upcase, _1.swapcase, _1.chop, _1[1..].to_s) } }

  def for_slices = { "name" => name, "i" => @random.rand(-9..9), "j" => @random.rand(-9..9) }

  def for_literals = { "source" => value(3).inspect }

  def for_yaml = { "source" => YAML.dump(value(3)) }

  # YAML in the styles that people type, with a slip in a third of it.
  def for_syntax
    text = "#{one_of("", "---", "# note\n---", "%YAML 1.1\n---")}#{block(3, 0)}\n#{one_of("", "", "...\n")}"
    text[@random.rand(text.size), one_of(0, 1)] = one_of(*" \n\t'\"#,-[]{}&*|>".chars, "") if @random.rand(3) == 0
    { "source" => text }
  end

  # YAML between brackets, with any punctuation in its plain text, and a slip in a quarter of it.
  def for_flow
    text = "#{one_of("", "key: ", "- ", "? k\n: ")}#{brackets(2)}#{one_of("", "", " # a?, !b,")}\n"
    text[@random.rand(text.size), one_of(0, 1)] = one_of(*" \n\t?!,:#".chars, "") if @random.rand(4) == 0
    { "source" => text }
  end

  def for_objects = { "source" => source(3) }

  private

  def one_of(*choices) = choices[@random.rand(choices.size)]

  def several(most, &) = Array.new(@random.rand(0..most), &)

  def name = one_of(*POOLS).then { |pool| several(one_of(2, 8)) { one_of(*pool) }.join.force_encoding("UTF-8") }

  def float = one_of(@random.bytes(8).unpack1("D"), Float("#{@random.rand(10**@random.rand(1..17))}e#{@random.rand(-22..17)}")).then { _1.finite? ? _1 : 0.0 }

  def integer = one_of(1, -1) * @random.rand(2**@random.rand(1..one_of(10, 35, 90)))

  def value(depth)
    return several(3) { value(depth - 1) } if depth > 0 && @random.rand < 0.25
    return several(3) { [value(depth / 3), value(depth - 1)] }.to_h if depth > 0 && @random.rand < 0.4

    one_of(name, name, name.to_sym, name.to_sym, float, @random.rand(-(10**@random.rand(1..25))..10**9), one_of(nil, true, false))
  end

  def block(depth, indent)
    line = "#{one_of("", "", " # note", "\n")}\n#{" " * indent}"
    inner = -> { block(depth - 1, indent + @random.rand(1..4)) }
    case depth == 0 ? @random.rand(3) + 2 : @random.rand(indent == 0 ? 2 : 5)
    when 0 then Array.new(@random.rand(1..3)) { "#{line}#{one_of(*WORDS, ":key", "<<")}:#{inner.()}" }.join
    when 1 then Array.new(@random.rand(1..3)) { "#{line}-#{inner.()}" }.join
    when 2 then " #{one_of("|", ">")}#{one_of("", "-", "+")}#{several(3) { "\n#{" " * indent}#{one_of("", "  ", "text", "  more", "# kept")}" }.join}"
    else " #{one_of("", "", "", "&a ")}#{one_of(flow(2, indent), flow(0, indent), ":name")}"
    end
  end

  def flow(depth, indent)
    comma = one_of(", ", ",", " ,\n#{" " * one_of(indent, 0)}")
    case depth == 0 ? 2 : @random.rand(3)
    when 0 then "[#{several(3) { flow(depth - 1, indent) }.join(comma)}]"
    when 1 then "{#{several(3) { "#{one_of("", "", "&a ")}#{one_of(*WORDS)}: #{flow(depth - 1, indent)}" }.join(comma)}}"
    else @random.rand(30) == 0 ? "*a " : one_of(*WORDS)
    end
  end

  def brackets(depth)
    gap = -> { one_of("", " ", " ", "\n  ", " # note\n  ") }
    pair = -> { "#{one_of("", "", "", "? ", "?")}#{item(0).sub(/(\A|!!str|!x)\z/, "\\1 k")}#{one_of(": ", ": ", ":", " : ", ":\n  ")}#{item(depth - 1)}" }
    is_map = one_of(true, false)
    items = several(3) { (@random.rand(5) == 0) == is_map ? item(depth - 1) : pair.() }
    "#{is_map ? "{" : "["}#{gap.()}#{items.join(",#{gap.()}")}#{one_of("", "", ",")}#{gap.()}#{is_map ? "}" : "]"}"
  end

  def item(depth)
    marks = one_of("", "", "", "", "", "&a ", "!!str ", "!x ")
    return marks + brackets(depth) if depth > 0 && @random.rand(3) == 0 && marks != "!!str "

    plain = "w#{several(3) { one_of(*"ab??!:#-&*|>%@`'\"=/é ".chars, "\n  ") }.join}#{one_of("", "z", "?")}"
    one_of(marks + plain, marks + plain, marks + plain, marks.strip, marks + one_of('"a?, !b,"', "'? !c, d'", "1", "-", "-x", "http://h/p?q=1"))
  end

  # Ruby source for a value that may have objects in it, also the same one twice.
  def source(depth)
    inner = -> { source(depth - 1) }
    case depth == 0 ? 5 : @random.rand(7)
    when 0 then "[#{several(4) { inner.() }.join(", ")}]"
    when 1 then "{#{several(3) { one_of(name, name.to_sym, integer) }.uniq.map { "#{_1.inspect} => #{inner.()}" }.join(", ")}}"
    when 2 then "Point.new(#{inner.()}, #{inner.()})"
    when 3 then "Shop::Order.new(#{%w[id état lines].first(@random.rand(4)).map { "#{_1}: #{inner.()}" }.join(", ")})"
    when 4 then "[#{inner.()}] * 2"
    else one_of(value(0).inspect, integer.to_s, time, known)
    end
  end

  def time
    nanoseconds = one_of(0, @random.rand(10**6) * 1000, @random.rand(10**9))
    "Time.at(#{@random.rand(-2**33..2**33)}, #{nanoseconds}, :nsec, in: #{one_of("UTC", "+00:00", "+05:45", "-08:00").inspect})"
  end

  def known = one_of(
    "Rational(#{integer}, #{integer.abs + 1})", "Complex(#{integer}, #{one_of(integer, float)})", "Date.jd(#{@random.rand(2_300_000..2_600_000)})",
    "(#{one_of(integer, float, nil).inspect}#{one_of("..", "...")}#{integer})", '("a".."z")', one_of('/\A[a-z]+\/\d/', "/é/i", "/a b/mx"), one_of("Shop", "Shop::Order"))
end
