" Shows an Erlang file as neaterl in its own buffer. `neaterl view` converts, merges and writes.
"
" b:neaterl_view exists while the buffer holds neaterl. It has the file, the lines that the file had
" when it was last read or written, and the draft, which takes the place of a swap file.
" b:neaterl_wants_view is the choice that :NeaterlView made.

let s:byte_order_mark = "\xef\xbb\xbf"

" Running neaterl

function! s:Say(highlight, lines) abort
  execute 'echohl' a:highlight
  for line in a:lines
    echomsg line
  endfor
  echohl None
endfunction

function! s:Fail(message) abort
  let v:errmsg = a:message
  redraw
  call s:Say('ErrorMsg', [a:message])
endfunction

" Gives the lines that `neaterl view` prints, and throws its message if it fails.
function! s:Run(...) abort
  if !executable('neaterl')
    throw 'neaterl: the command is not on the PATH'
  endif
  let [output, errors] = [tempname(), tempname()]
  " Not every 'shell' can redirect the two streams apart.
  let command = ['sh', '-c', 'o=$1 e=$2; shift 2; neaterl view "$@" >"$o" 2>"$e"', 'sh', output, errors]
  call system(join(map(command + a:000, 'shellescape(v:val)')))
  let [lines, messages] = [s:LinesOf(output), filter(s:LinesOf(errors), 'len(v:val)')]
  call map([output, errors], 'delete(v:val)')
  if v:shell_error
    " One line fits the screen, so it has the first error's place and the remedy, with no excerpts.
    let errors = filter(copy(messages), 'v:val =~# ''^\S.*:\d\+:\d\+: error: ''')
    throw 'neaterl: ' . substitute(get(errors, 0, join(messages, '. ')), '^neaterl: ', '', '')
  endif
  call s:Say('WarningMsg', filter(messages, 'v:val =~# ''^\S'''))
  return lines
endfunction

function! s:LinesOf(file) abort
  return filereadable(a:file) ? readfile(a:file, 'b') : []
endfunction

" The draft

function! s:WriteDraft(buffer) abort
  let lines = getbufline(a:buffer, 1, '$') + (getbufvar(a:buffer, '&endofline') ? [''] : [])
  " The mark says that this is UTF-8, whatever a `coding:` comment says.
  let lines[0] = s:byte_order_mark . lines[0]
  call writefile(lines, getbufvar(a:buffer, 'neaterl_view').draft, 'bS')
endfunction

function! s:Preserve(buffer) abort
  if getbufvar(a:buffer, '&modified')
    call s:WriteDraft(a:buffer)
  else
    call delete(getbufvar(a:buffer, 'neaterl_view').draft)
  endif
endfunction

function! s:RemoveDraft(view) abort
  call delete(fnamemodify(a:view.draft, ':h'), 'rf')
endfunction

function! s:Unload(buffer) abort
  execute 'autocmd! neaterl_view * <buffer=' . a:buffer . '>'
  let was_killed = v:dying || !empty(get(v:, 'exiting'))
  if !was_killed
    call s:RemoveDraft(getbufvar(a:buffer, 'neaterl_view'))
  endif
endfunction

" Switching

" Marks and quickfix entries stay on their lines.
function! s:SetLines(lines) abort
  let &l:endofline = empty(a:lines[-1])
  let lines = &endofline && len(a:lines) > 1 ? a:lines[:-2] : a:lines
  let [place, modifiable, readonly] = [winsaveview(), &modifiable, &readonly]
  setlocal modifiable noreadonly
  if has('nvim')
    " A language server hears of this as one change.
    lockmarks call nvim_buf_set_lines(0, 0, -1, v:true, lines)
  else
    call setline(1, lines)
    silent call deletebufline('%', len(lines) + 1, '$')
  endif
  let [&l:modifiable, &l:readonly, &l:modified] = [modifiable, readonly, 0]
  call winrestview(place)
endfunction

" Undo must not bring back the other language.
function! s:ForgetUndo() abort
  let [levels, modified, modifiable, readonly] = [&l:undolevels, &modified, &modifiable, &readonly]
  setlocal undolevels=-1 modifiable noreadonly
  call setline(1, getline(1))
  let [&l:undolevels, &l:modified, &l:modifiable, &l:readonly] = [levels, modified, modifiable, readonly]
endfunction

" Where no autocommand matches, Vim would say so and wait for Enter.
function! s:Announce(event) abort
  silent execute 'doautocmd <nomodeline>' a:event
endfunction

" Setting 'filetype' attaches them again, in the new language. The text must not change in between,
" or Neovim stops sending this buffer's changes for good.
function! s:DetachServers() abort
  call s:Announce('User NeaterlSwitchPre')
endfunction

function! s:File() abort
  return getbufinfo('%')[0].name
endfunction

" :cd leaves the relative name of an 'acwrite' buffer as it was.
function! s:CorrectName() abort
  if expand('%:p') !=# s:File()
    execute 'silent noautocmd keepalt file' fnameescape(s:File())
  endif
endfunction

" Puts the file's view into the buffer. A failure changes nothing.
function! s:Load(file) abort
  let on_disk = s:LinesOf(a:file)
  let [draft; lines] = s:Run(a:file, '--owner', getpid())
  if !filereadable(fnamemodify(draft, ':h') . '/neaterl-origin')
    throw 'neaterl: the command printed no draft, but: ' . draft
  endif
  if exists('b:neaterl_view')
    call s:RemoveDraft(b:neaterl_view)
  else
    let b:neaterl_erlang_options = {'swapfile': &l:swapfile, 'undofile': &l:undofile}
    setlocal noswapfile noundofile
  endif
  let b:neaterl_view = {'file': a:file, 'on_disk': on_disk, 'draft': draft}
  call s:SetLines(lines)
endfunction

function! s:Enter() abort
  let is_reload = exists('b:neaterl_view')
  if is_reload
    silent! undojoin
  endif
  call s:Load(s:File())
  if !is_reload
    call s:ForgetUndo()
  endif
  augroup neaterl_view
    autocmd! * <buffer>
    autocmd BufWriteCmd <buffer> nested call s:Report('s:Write', expand('<afile>'))
    autocmd FileWriteCmd,FileAppendCmd <buffer> echoerr 'neaterl: a view can only be written whole'
    autocmd BufEnter,FocusGained,CursorHold,ShellCmdPost <buffer> call s:Report('s:Refresh')
    autocmd TextChanged,InsertLeave,CursorHold,CursorHoldI,BufLeave <buffer> call s:Preserve(+expand('<abuf>'))
    autocmd BufEnter,DirChanged <buffer> call s:CorrectName()
    autocmd BufUnload <buffer> call s:Unload(+expand('<abuf>'))
    " Many Erlang files name their type in a modeline.
    autocmd FileType <buffer> nested if &filetype ==# 'erlang' | call s:SetUp() | endif
    autocmd! FileType qf
    autocmd FileType qf call s:MapQuickfix()
  augroup END
  call s:SetUp()
endfunction

function! s:SetUp() abort
  call s:DetachServers()
  " Neovim starts language servers only for an ordinary buffer.
  setlocal buftype=
  try
    setlocal filetype=neaterl
  finally
    " Vim never writes such a buffer by itself, even where autocommands are off.
    setlocal buftype=acwrite
  endtry
endfunction

" Makes the buffer an ordinary one. Its text must no longer be neaterl under an Erlang name.
function! s:Leave() abort
  autocmd! neaterl_view * <buffer>
  call s:RemoveDraft(remove(b:, 'neaterl_view'))
  call s:ForgetUndo()
  call s:DetachServers()
  setlocal buftype=
  for [option, value] in items(remove(b:, 'neaterl_erlang_options'))
    call setbufvar('%', '&' . option, value)
  endfor
  let &l:filetype = @% =~# '\.[eh]rln$' ? 'neaterl' : 'erlang'
endfunction

" Writing and reloading

function! s:Write(name) abort
  let file = a:name ==# @% ? s:File() : fnamemodify(a:name, ':p')
  let is_renamed = file ==# s:File() && file !=# b:neaterl_view.file
  if is_renamed
    setlocal modified
  endif
  if file !=# b:neaterl_view.file && getftype(file) !=# '' && !v:cmdbang
    throw 'neaterl: ' . a:name . ' exists (add ! to override)'
  endif
  call s:WriteDraft('%')
  let was_merged = s:Run(file, '--save', b:neaterl_view.draft)[0] ==# 'merged'
  if file !=# b:neaterl_view.file && !is_renamed
    return s:Preserve('%')
  endif
  setlocal nomodified
  " Only an Erlang file has a view, so under any other name the buffer shows the file as it is.
  if file !~# '\.\([eh]rl\|escript\)$'
    unlet! b:neaterl_wants_view
    call s:Leave()
    silent edit!
  elseif is_renamed || was_merged
    call s:Load(file)
    if is_renamed
      call s:SetUp()
    endif
  else
    let b:neaterl_view.on_disk = s:LinesOf(file)
  endif
  echo printf('"%s" written%s', fnamemodify(file, ':~:.'), was_merged ? ', and merged with a change on disk' : '')
  call s:Announce('BufWritePost')
endfunction

" A buffer with unsaved text gets a change on disk when it is written.
function! s:Refresh() abort
  let on_disk = s:LinesOf(b:neaterl_view.file)
  if !&modified && !empty(on_disk) && on_disk !=# b:neaterl_view.on_disk
    " A file that has no view any more is reported once.
    let b:neaterl_view.on_disk = on_disk
    call s:Load(b:neaterl_view.file)
  endif
endfunction

" Shows a failure as an error, with no trace of this script.
function! s:Report(function, ...) abort
  try
    call call(a:function, a:000)
  catch /^neaterl: /
    call s:Fail(v:exception)
  endtry
endfunction

" From the quickfix window Vim jumps only into an ordinary buffer's window, and splits if there is none.
function! s:MapQuickfix() abort
  if empty(maparg('<CR>', 'n'))
    nnoremap <buffer> <expr> <silent> <CR> <SID>QuickfixKeys()
  endif
endfunction

function! s:QuickfixKeys() abort
  let is_from_view = !empty(getbufvar(winbufnr(winnr('#')), 'neaterl_view'))
  let jump = getwininfo(win_getid())[0].loclist ? 'll' : 'cc'
  return is_from_view ? printf("\<C-W>p:%s %d\<CR>", jump, line('.')) : "\<CR>"
endfunction

function! s:ForgetChoice(buffer, timer) abort
  if bufexists(a:buffer) && !bufloaded(a:buffer)
    silent! call remove(getbufvar(a:buffer, ''), 'neaterl_wants_view')
  endif
endfunction

" Entry points

function! s:IsWanted() abort
  return get(b:, 'neaterl_wants_view', get(g:, 'neaterl_view_erlang') && @% =~# '\.[eh]rl$')
endfunction

" The buffer has just been filled with Erlang, from its file or from a swap file.
function! neaterl#view#AfterRead() abort
  if &eventignore =~? 'filetype'
    " :vimgrep reads each file this way, and shows few of them.
    autocmd BufWinEnter <buffer> ++once ++nested if !exists('b:neaterl_view') | call neaterl#view#AfterRead() | endif
    return
  endif
  try
    " Recovered text is not the file's, and a name such as a URL belongs to another plugin.
    if s:IsWanted() && !&modified && @% !~# '://' && &buftype =~# '^$\|acwrite'
      return s:Enter()
    endif
  catch /^neaterl: /
    call s:Say('WarningMsg', [v:exception])
  endtry
  if exists('b:neaterl_view')
    call s:Leave()
  endif
endfunction

function! neaterl#view#Toggle(discards) abort
  if &modified && !a:discards
    return s:Fail('neaterl: no write since last change (add ! to override)')
  endif
  " The server expects a file that is not loaded to open as the setting says.
  augroup neaterl_choice
    autocmd! * <buffer>
    autocmd BufUnload <buffer> call timer_start(0, function('s:ForgetChoice', [+expand('<abuf>')]))
  augroup END
  let b:neaterl_wants_view = !exists('b:neaterl_view')
  if b:neaterl_wants_view
    call s:Report('s:Enter')
    let b:neaterl_wants_view = exists('b:neaterl_view')
    return
  endif
  let place = winsaveview()
  " The buffer is a view until Erlang has been read into it.
  silent edit!
  call winrestview(place)
endfunction
