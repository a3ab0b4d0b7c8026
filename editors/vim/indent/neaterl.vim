" Indentation has meaning, so only a line that is being opened gets any. Most get it from
" 'autoindent', which -1 leaves in place.
scriptencoding utf-8
if exists('b:did_indent')
  finish
endif
let b:did_indent = 1

setlocal autoindent nosmartindent nolisp indentexpr=NeaterlIndent(v:lnum) indentkeys=o,O
" Whatever 'indentexpr' says, = empties a line of spaces, even in a string.
if executable('cat')
  setlocal equalprg=cat
endif

" Enter within a line's indentation drops the rest of it before 'indentexpr' is asked.
augroup neaterl_indent
  autocmd! * <buffer>
  autocmd InsertEnter,CursorMovedI <buffer> let b:neaterl_margin = [line('.'), indent('.')]
augroup END

let b:undo_indent = 'setlocal autoindent< smartindent< lisp< indentexpr< indentkeys< equalprg<'
let b:undo_indent .= ' | execute "autocmd! neaterl_indent * <buffer>"'

let s:name = '\%([a-zß-öø-ÿ]\k*\|''[^'']*''\)'
let s:header = '^\%(-erlang\|\%(-\%(spec\|callback\)\s\+\)\?' . s:name . '\%(/\d\+\)\?\)$'
let s:words = 'of\|if\|receive\|begin\|try\|catch\|after\|maybe\|else\|when\|fun\%(\s\+[A-Z_]\k*\)\?'
let s:opener = '\%(->\|||\|[([{]\|<<\|::\|[=:/<>?]\@1<!=\|\%(^-\|[?#]\)\@1<!\<\%(' . s:words . '\)\)$'

function! s:Group(lnum, column) abort
  return synIDattr(synID(a:lnum, a:column, 1), 'name')
endfunction

" Whether a string goes on after the line.
function! s:IsOpen(lnum) abort
  let stack = a:lnum > 0 ? synstack(a:lnum, col([a:lnum, '$'])) : []
  return !empty(stack) && synIDattr(stack[0], 'name') =~# 'String\|QuotedAtom'
endfunction

" The line without its comment.
function! s:Code(lnum) abort
  let text = getline(a:lnum)
  let at = stridx(text, '%')
  while at >= 0 && s:Group(a:lnum, at + 1) !~# 'Comment\|^$'
    let at = stridx(text, '%', at + 1)
  endwhile
  return substitute(at < 0 ? text : strpart(text, 0, at), '\s\+$', '', '')
endfunction

" The lines of a block must agree in their tabs or spaces, and a view may have forms of each kind.
function! s:FollowNeighbours(lnum) abort
  let lines = filter([getline(a:lnum + 1), getline(a:lnum - 1)], {_, line -> line =~# '^\s\+[^ \t%]'})
  if !empty(lines)
    let &l:expandtab = lines[0][0] ==# ' '
  endif
endfunction

function! NeaterlIndent(lnum) abort
  let is_blank = getline(a:lnum) !~# '\S'
  if !is_blank && mode() !=# 'i'
    return -1
  endif
  call s:FollowNeighbours(a:lnum)
  let last = prevnonblank(a:lnum - 1)
  if !is_blank && last < a:lnum - 1
    let [lnum, margin] = get(b:, 'neaterl_margin', [0, 0])
    return lnum == a:lnum - 1 ? margin : -1
  endif
  if last == 0 || s:IsOpen(last)
    return -1
  endif

  let first = last
  while s:IsOpen(first - 1)
    let first -= 1
  endwhile
  let code = s:Code(last)
  let opens = code =~# s:opener && s:Group(last, len(code)) !~# 'Character\|String'
  if opens || first == last && code =~# s:header
    " The opener may have a block already, at any depth.
    let below = is_blank ? indent(nextnonblank(a:lnum + 1)) : 0
    let deeper = below > indent(first) ? below : indent(first) + shiftwidth()
    return max([deeper, first == last ? indent(a:lnum) : 0])
  endif
  return first == last ? -1 : indent(first)
endfunction
