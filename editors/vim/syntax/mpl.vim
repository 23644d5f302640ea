if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,192-255,'

" Where two matches start together, the later one wins.
syntax match mplOperator /[|&<>!+*\/%^-][|&<>!+*\/%^@#$_?:~=-]*\|=[>=]\?\|:[:=]\?\|([+*])/
syntax match mplNumber /\<\d\+\%(\.\d\+\%(e-\?\d\+\)\?\)\?/
syntax match mplUpper /\<[[:upper:]]\k*/
syntax match mplDefinition /\k\+/ contained
syntax keyword mplDeclaration fun proc nextgroup=mplDefinition skipwhite
syntax keyword mplDeclaration and codata coprotocol data defn include protocol where
syntax keyword mplConditional case else hcase if race switch then
syntax keyword mplKeyword as do fold in into let of on potato store Store unfold with
syntax keyword mplCommand close fork get halt hput neg plug put split use
" These two are keywords only in `drive f(...) by c`.
syntax match mplCommand /\<drive\ze\s\+\k\+\s*(\|\<by\ze\s\+\k\+\s\+where\>/
syntax match mplCharacter /\k\@1<!'\%([^'\\]\|\\['\\ntrf]\)'/
syntax match mplBadEscape /\\./ contained
syntax match mplEscape /\\["\\ntrf]/ contained
syntax region mplString start=/"/ end=/"/ contains=mplEscape,mplBadEscape
syntax keyword mplTodo TODO FIXME contained
syntax match mplComment /\%(--\|\%^#!\).*/ contains=mplTodo,@Spell
syntax region mplComment start=/{-/ end=/-}/ contains=mplTodo,@Spell
syntax sync minlines=200

highlight default link mplOperator Operator
highlight default link mplNumber Number
highlight default link mplUpper Type
highlight default link mplDefinition Function
highlight default link mplDeclaration Keyword
highlight default link mplConditional Conditional
highlight default link mplKeyword Keyword
highlight default link mplCommand Statement
highlight default link mplCharacter Character
highlight default link mplBadEscape Error
highlight default link mplEscape SpecialChar
highlight default link mplString String
highlight default link mplTodo Todo
highlight default link mplComment Comment

let b:current_syntax = 'mpl'
