autocmd BufRead,BufNewFile *.erln,*.hrln setlocal filetype=neaterl
" Not :setfiletype, since a script may already have been taken for something else.
autocmd BufRead * if getline(1) =~# '^#!.*\<neaterlscript\>' | setlocal filetype=neaterl | endif
