if exists('b:did_ftplugin')
  finish
endif
let b:did_ftplugin = 1

" A tab counts to the next multiple of 8 in the layout rules.
setlocal comments=:-- commentstring=--\ %s iskeyword+=' expandtab shiftwidth=4 tabstop=8
let b:undo_ftplugin = 'setlocal comments< commentstring< iskeyword< expandtab< shiftwidth< tabstop<'
