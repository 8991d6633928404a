Names:
- :paid
- !ruby/symbol ""
- :a b
- !ruby/symbol "a: b"
- !ruby/symbol ":a"
- :empty?
- :<=>
- :größe
- !ruby/symbol "\U0001F600"
- !ruby/symbol "say \"hi\"\n"
- :yes
- :1
- !ruby/symbol "#x"
- !ruby/symbol "a\0b"
- :- a
- !ruby/symbol "[a]"
- :~
- !ruby/symbol "'"
- !ruby/symbol " a "
Map:
  :paid: 0
  !ruby/symbol "": 1
  :a b: 2
  !ruby/symbol "a: b": 3
  !ruby/symbol ":a": 4
  :empty?: 5
  :<=>: 6
  :größe: 7
  !ruby/symbol "\U0001F600": 8
  ? !ruby/symbol "say \"hi\"\n"
  : 9
  :yes: 10
  :1: 11
  !ruby/symbol "#x": 12
  !ruby/symbol "a\0b": 13
  :- a: 14
  !ruby/symbol "[a]": 15
  :~: 16
  !ruby/symbol "'": 17
  !ruby/symbol " a ": 18
