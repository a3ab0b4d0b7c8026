if exists('g:loaded_neaterl')
  finish
endif
let g:loaded_neaterl = 1

command! -bar -bang NeaterlView call neaterl#view#Toggle(<bang>0)

augroup neaterl
  autocmd!
  autocmd BufReadPost,BufNewFile * nested
        \ if exists('b:neaterl_view') || get(g:, 'neaterl_view_erlang') && @% =~# '\.[eh]rl$'
        \ | call neaterl#view#AfterRead()
        \ | endif
augroup END
