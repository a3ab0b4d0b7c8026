; Helix adds these to the indentation of the line before. Two neighbours in a line are on different
; rows only if the new line break is between them.

((line (_) @opener . (_) @next) @indent
  (#match? @opener "^(->|[|][|]|<<|=|::|of|if|receive|begin|try|catch|after|maybe|else|fun|when)$")
  (#not-same-line? @opener @next))

; Between a pair of brackets Helix indents by itself.
((line (_) @opener . (_) @next) @indent
  (#match? @opener "^[(\\[{]$")
  (#not-match? @next "^[)\\]}]")
  (#not-same-line? @opener @next))

((line (_) @opener . (comment) @comment . (newline) @next) @indent
  (#match? @opener "^(->|[|][|]|[(\\[{]|<<|=|::|of|if|receive|begin|try|catch|after|maybe|else|fun|when)$")
  (#not-same-line? @comment @next))

((line (keyword "fun") . (variable) @name . (comment)? . [(newline) (bracket)] @next) @indent
  (#not-same-line? @name @next))

; A function's header.
((line . (_) @first (newline) @next) @indent
  (#match? @indent "^(-erlang|(-(spec|callback) +)?([a-zß-öø-ÿ][\\w@]*|'[^']*')(/[0-9]+)?)\\s*(%.*)?\\n")
  (#not-same-line? @first @next))
