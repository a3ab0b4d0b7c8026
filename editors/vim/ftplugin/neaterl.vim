if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

setlocal expandtab shiftwidth=2 softtabstop=2
setlocal comments=:%%%,:%%,:% commentstring=%\ %s
" Wrapping a line of code would make two items of it.
setlocal formatoptions-=t formatoptions+=cq
setlocal iskeyword+=@-@ suffixesadd=.erln,.hrln,.erl,.hrl

let b:undo_ftplugin = 'setlocal expandtab< shiftwidth< softtabstop< comments< commentstring<'
let b:undo_ftplugin .= ' formatoptions< iskeyword< suffixesadd<'
