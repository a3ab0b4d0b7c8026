; Of two patterns for one node, the later wins.

[(atom) (quoted_atom)] @string.special.symbol
(variable) @variable
(macro) @function.macro
(record) @type
(number) @constant.numeric
(character) @constant.character
(string) @string
(keyword) @keyword.control
(word_operator) @keyword.operator
(attribute) @keyword.directive
(operator) @operator
(bracket) @punctuation.bracket
(delimiter) @punctuation.delimiter
[(comment) (shebang)] @comment.line

((atom) @constant.builtin.boolean
  (#match? @constant.builtin.boolean "^(true|false)$"))

(line (atom) @namespace . (delimiter ":"))
(line (record) . (delimiter ".") . (atom) @variable.other.member)
(line (atom) @function . (bracket "("))
(line (atom) @function . (operator "/") . (number))
(line . (atom) @function)
(line . (attribute) . (atom) @function)

; These two are atoms unless a block or an expression follows.
(line
  (atom) @keyword.control
  .
  [(newline) (comment) (atom) (variable) (macro) (number) (string) (bracket ["{" "[" "<<"])]
  (#match? @keyword.control "^(maybe|else)$"))
