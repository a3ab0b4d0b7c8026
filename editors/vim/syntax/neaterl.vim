scriptencoding utf-8
if exists('b:current_syntax')
  finish
endif

syntax case match
syntax iskeyword @,48-57,_,@-@,192-214,216-246,248-255
" A string's opening and closing quotes look alike, so no nearer place is safe to start from.
syntax sync fromstart

" Of two items that start in one place, the later wins.
syntax match neaterlOperator "[-+*/=<>!|]\|::\|:=\|<:[-=]\|=:=\|?=\|&&\|\.\.\.\?"
syntax match neaterlDelimiter "<<\|>>\|\\"
syntax match neaterlAtom "\<[a-zß-öø-ÿ]\k*"
syntax match neaterlVariable "\<[A-Z_À-ÖØ-Þ]\k*"
syntax match neaterlCall "\<[a-zß-öø-ÿ]\k*\ze\%((\|/\d\)"
syntax match neaterlModule "\<[a-zß-öø-ÿ]\k*\ze:[^:=]"
syntax match neaterlFunction "^[a-zß-öø-ÿ]\k*"
syntax match neaterlAttribute "^-\s*[a-z]\k*"
syntax match neaterlMacro "??\?\k\+"
syntax match neaterlRecord "#\k\+"
syntax match neaterlNumber "\<\d[0-9_]*\%(#\w\+\%(\.\w\+\%(#[eE][-+]\?\d\+\)\?\)\?\|\.\d[0-9_]*\%([eE][-+]\?\d\+\)\?\)\?"
syntax match neaterlCharacter "\$\%(\\\%(\o\{1,3}\|x{\x*}\|x\x\x\|\^.\|.\)\|.\)\?"

syntax keyword neaterlKeyword after begin case catch end fun if of receive try when
syntax keyword neaterlWordOperator and andalso band bnot bor bsl bsr bxor div not or orelse rem xor
syntax keyword neaterlBoolean true false
" These two are atoms unless a block or an expression follows.
syntax match neaterlKeyword "\<\%(maybe\|else\)\ze\%(\s*\%(%\|$\)\|\s\+[[:alnum:]_{[<#?'\"]\)"

syntax match neaterlEscape "\\\%(\o\{1,3}\|x{\x*}\|x\x\x\|\^.\|.\)" contained
syntax match neaterlFormat "\~[-0-9*.]*[tlk]*[cfegswpWPBX#bx+ni~]" contained
syntax region neaterlQuotedAtom start=+'+ end=+'+ contains=neaterlEscape
syntax region neaterlString start=+"+ end=+"+ contains=neaterlEscape,neaterlFormat,@Spell
for [s:open, s:close] in [['(', ')'], ['\[', ']'], ['{', '}'], ['<', '>'], ['/', '/'], ['|', '|'], ["'", "'"], ['"', '"'], ['`', '`'], ['#', '#']]
  execute printf('syntax region neaterlString start=+\~\k*%s+ end=+%s\k*+', s:open, s:close)
  execute printf('syntax region neaterlString start=+\~[bs]\?%s+ end=+%s\k*+ contains=neaterlEscape', s:open, s:close)
endfor
unlet s:open s:close
syntax region neaterlString start=+\%(\~\k*\)\?\z("\{3,}\)\s*$+ end=+^\s*\z1+ contains=@Spell

syntax keyword neaterlTodo TODO FIXME XXX contained
syntax match neaterlComment "%.*" contains=neaterlTodo,@Spell
syntax match neaterlComment "\%^#!.*"

highlight default link neaterlAtom Constant
highlight default link neaterlAttribute PreProc
highlight default link neaterlBoolean Boolean
highlight default link neaterlCall Function
highlight default link neaterlCharacter Character
highlight default link neaterlComment Comment
highlight default link neaterlDelimiter Delimiter
highlight default link neaterlEscape SpecialChar
highlight default link neaterlFormat SpecialChar
highlight default link neaterlFunction Function
highlight default link neaterlKeyword Keyword
highlight default link neaterlMacro Macro
highlight default link neaterlModule Type
highlight default link neaterlNumber Number
highlight default link neaterlOperator Operator
highlight default link neaterlQuotedAtom Constant
highlight default link neaterlRecord Structure
highlight default link neaterlString String
highlight default link neaterlTodo Todo
highlight default link neaterlVariable Identifier
highlight default link neaterlWordOperator Keyword

let b:current_syntax = 'neaterl'
