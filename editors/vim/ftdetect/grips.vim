" Vim takes *.mpl for Maple, so this sets the type even where one is set.
autocmd BufRead,BufNewFile *.grips\c setlocal filetype=grips
autocmd BufRead,BufNewFile *.mpl\c setlocal filetype=mpl
