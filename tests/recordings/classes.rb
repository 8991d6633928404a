# The classes that the sources in objects.jsonl use.
require "date"

Point = Struct.new(:x, :y)

module Shop
  class Order
    def initialize(**attributes) = attributes.each { |name, value| instance_variable_set("@#{name}", value) }
  end
end

# What inspect gives, without the addresses of objects. Psych's dates have no calendar reform, which none here is early enough to show.
def describe(value) = value.inspect.gsub(/(?<=Shop::Order):0x\h+/, "").gsub("-Infj", "2299161j")
