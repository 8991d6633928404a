---
:names:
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
again:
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
texts:
- paid
- ''
- a b
- "a: b"
- ":a"
- empty?
- "<=>"
- größe
- "\U0001F600"
- "say \"hi\"\n"
- 'yes'
- '1'
- "#x"
- "a\0b"
- "- a"
- "[a]"
- "~"
- "'"
- " a "
numbers:
- 0
- -129
- 1099511627776
- -44567640326363195900190045974568007
- 0.1
- 1.0e+100
- 100.0
- .nan
- 19.99
times:
- 2024-01-05
- 1999-12-31 23:59:59.000000000 Z
- 2024-07-01 12:30:15.250000000 +05:30
objects:
- !ruby/object:Shop::Job
  queue: :mail
  args:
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
- !ruby/struct:Point
  x: 1
  'y':
- !ruby/object:Gem::Version
  _payload:
  - '1.2'
- !ruby/object:Table
  _payload: !binary |-
    /wA=
? - 1
  - true
: !binary |-
  /w==
