scriptencoding utf-8
if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,192-255,'

" Where two matches start together, the later one wins.
syntax match gripsOperator /[-+*\/%<>=|&!?@:\\.→←]/
syntax match gripsNumber /\<\d\+\>/
syntax match gripsConstructor /\<[[:upper:]]\k*/
syntax match gripsOperator /\<λ/
syntax match gripsDefinition /^\%([[:upper:]λ]\|\d\)\@!\k\+\ze\%(\%(--\|<-\|->\)\@![^=|;]\)*[<>\/]\@1<!==\@!/
syntax keyword gripsKeyword let letrec in bind skip end return
syntax keyword gripsConditional if then else
syntax match gripsBadEscape /\\./ contained
syntax match gripsEscape /\\[nt"\\]/ contained
syntax region gripsString start=/"/ end=/"\|$/ contains=gripsEscape,gripsBadEscape
syntax keyword gripsTodo TODO FIXME contained
syntax match gripsComment /\%(--\|\%^#!\).*/ contains=gripsTodo,@Spell

highlight default link gripsOperator Operator
highlight default link gripsNumber Number
highlight default link gripsConstructor Type
highlight default link gripsDefinition Function
highlight default link gripsKeyword Keyword
highlight default link gripsConditional Conditional
highlight default link gripsBadEscape Error
highlight default link gripsEscape SpecialChar
highlight default link gripsString String
highlight default link gripsTodo Todo
highlight default link gripsComment Comment

let b:current_syntax = 'grips'
