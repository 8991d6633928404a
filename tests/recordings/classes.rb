# The classes that the sources in objects.jsonl use.
require "date"

Point = Struct.new(:x, :y)

module Shop
  class Order
    def initialize(**attributes) = attributes.each { |name, value| instance_variable_set("@#{name}", value) }
  end
end

# What inspect gives, without the addresses of objects. Psych's dates have no calendar reform, which matters only before it.
def describe(value) = value.inspect.gsub(/(?<=Shop::Order):0x\h+/, "").gsub(/\(\((\d+)j,0s,0n\),\+0s,\K-Infj/) { $1.to_i < 2_299_161 ? _1 : "2299161j" }
