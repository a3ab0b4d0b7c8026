if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

" A view or a draft is indented as its Erlang is, so new lines follow the file.
let s:lines = getline(1, 1000)
let s:body = match(s:lines, '^\l.*->$') + 2
if match(s:lines, '^\t\+[^ \t%]') >= 0
  setlocal noexpandtab shiftwidth=0 softtabstop=0
else
  setlocal expandtab softtabstop=-1
  let &l:shiftwidth = s:body > 1 && indent(s:body) > 0 ? indent(s:body) : 2
endif
" A block's lines must have the same tabs and spaces, whatever a modeline asks for.
setlocal copyindent
setlocal comments=:%%%,:%%,:% commentstring=%\ %s
" Wrapping a line of code would make two items of it.
setlocal formatoptions-=t formatoptions+=cq
setlocal iskeyword+=@-@ suffixesadd=.erln,.hrln,.erl,.hrl

let b:undo_ftplugin = 'setlocal expandtab< shiftwidth< softtabstop< comments< commentstring<'
let b:undo_ftplugin .= ' formatoptions< iskeyword< suffixesadd< copyindent<'
