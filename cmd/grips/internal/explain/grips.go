package explain

import (
	"example.com/grips/internal/diag"
	"example.com/grips/internal/mplinfo"
)

var ofGrips = []mplinfo.Explanation{
	{
		Code: diag.Syntax, Title: "the text does not follow the grammar",
		Text: "The parser could not go on at this place. Indentation counts: a block's statements line up, and a line " +
			"further right continues the one before. Grips has no `case` or `where`; a match is an " +
			"expression followed by branches, each after a `|`. One call reports several syntax errors, and checks " +
			"nothing else until they are mended.",
		Failing: `
sign n = if n < 0 then Minus
main = sign 3`,
		Mended: `
sign n = if n < 0 then Minus else Plus
main = sign 3`,
	},
	{
		Code: diag.UnboundName, Title: "a name is not defined here",
		Text: "No definition, parameter or pattern in scope has this name. The definitions that lead a file are visible " +
			"in all files of the program, so give `grips` all of them. A local `let` is not recursive: use `letrec` or an " +
			"equation. The names that a branch binds are gone after it falls through.",
		Failing: `
total prices = foldl (\a b -> a + b) 0 price
main = total [3, 4]`,
		Mended: `
total prices = foldl (\a b -> a + b) 0 prices
main = total [3, 4]`,
	},
	{
		Code: diag.DuplicateDefinition, Title: "a name is defined twice",
		Text: "A global has one definition in the whole program, and a name stands at most once in a row of patterns. " +
			"Equations of one name make one function only if they are adjacent. To test whether two values are equal, " +
			"name them differently and compare them.",
		Failing: `
size [] = 0
empty = []
size (Cons _ xs) = 1 + size xs
main = size empty`,
		Mended: `
size [] = 0
size (Cons _ xs) = 1 + size xs
empty = []
main = size empty`,
	},
	{
		Code: diag.Arity, Title: "the number of fields or parameters differs",
		Text: "A constructor has the same number of fields throughout the program, and all equations of a function have " +
			"the same number of parameters. A constructor takes all the atoms after it, so one that is an argument " +
			"needs brackets if it has fields.",
		Failing: `
area (Rect w h) = w * h
main = area (Rect 3)`,
		Mended: `
area (Rect w h) = w * h
main = area (Rect 3 3)`,
	},
	{
		Code: diag.NoMatch, Title: "a value can reach a match that has no branch for it",
		Text: "A match need not cover everything, only what can reach it. The error names a value that can, and its path " +
			"leads from where that value is built to the match. Add a branch, or keep the value from getting there. " +
			"The checker does not know computed integers, so it takes both sides of a comparison to be possible; " +
			"if you know better, say so with a branch that calls `fail`.",
		Failing: `
parse n = if n < 0 then Broken else Number n
double v = v | Number n -> 2 * n
main = double (parse (-1))`,
		Mended: `
parse n = if n < 0 then Broken else Number n
double v = v | Number n -> 2 * n | Broken -> 0
main = double (parse (-1))`,
	},
	{
		Code: diag.BadMessage, Title: "a message goes to something that cannot take it",
		Text: "Applying a process sends it a message. A function takes any message, and a constructor takes only a future, " +
			"which it binds to itself. A future and the empty process take none. The usual causes are one argument too " +
			"many, a message to a process that has ended, and a constructor used as a function.",
		Failing: `main = map Some [1, 2]`,
		Mended:  `main = map (\x -> Some x) [1, 2]`,
	},
	{
		Code: diag.NotAFuture, Title: "`!`, `?` or `bind` gets something other than a future",
		Text: "Only a future can be waited for or bound. `r <- e` makes one and sends it to `e`, whereas `let r = e` " +
			"just names `e`, and needs no `!`.",
		Failing: `
main =
  let r = return 41
  !r + 1`,
		Mended: `
main =
  r <- return 41
  !r + 1`,
	},
	{
		Code: diag.BadOperand, Title: "an operator gets the wrong kind of value",
		Text: "Arithmetic, `<` and its like, `Int` and `show` take integers. `++`, `Str` and `fail` take strings. `==` and " +
			"`/=` take either, but do not compare constructors: match on those. Nothing is converted by itself, and " +
			"a future is not its content until `!` has waited for it.",
		Failing: `
label n = "item " ++ n
main = label 7`,
		Mended: `
label n = "item " ++ show n
main = label 7`,
	},
	{
		Code: diag.DoubleBind, Title: "a future is bound twice",
		Text: "A future gets its content once, from `bind` or by being sent to a constructor. It is an error if a run meets it, " +
			"and a warning if some way through the program plainly has two binds that today's run misses.",
		Failing: `
answer r =
  bind r = 1
  bind r = 2
main = ask answer`,
		Mended: `
answer r =
  bind r = 1
main = ask answer`,
	},
	{
		Code: diag.Deadlock, Title: "a process waits for something that never comes",
		Text: "A run that ends with a process still waiting is a deadlock. Most often a branch has dropped a future " +
			"that is waited for, or some waits form a circle. It is an error if a run meets it, and a warning if the slip is " +
			"plain but today's run misses it.",
		Failing: `
server r = skip
main =
  r <- server
  !r`,
		Mended: `
server r = bind r = Ready
main =
  r <- server
  !r`,
	},
	{
		Code: diag.Fail, Title: "the run called `fail`",
		Text: "`fail \"why\"` stops a run on purpose. The checker accepts it wherever it stands, which makes it the way " +
			"to say that a case cannot happen. Only `grips run` gives this code.",
		Failing: `
half n = if n % 2 == 0 then n / 2 else fail "odd"
main = half 7`,
		Mended: `
half n = if n % 2 == 0 then Some (n / 2) else None
main = half 7`,
	},
	{
		Code: diag.DeadBranch, Title: "no message could take this branch (a warning)",
		Text: "Branches are tried in order, and the earlier ones take everything that this one would, or an enclosing " +
			"match has ruled it out. Move it up or remove it. A branch that today's callers merely do not use gets no " +
			"warning.",
		Failing: `
name n = n | _ -> "many" | 1 -> "one"
main = name 1`,
		Mended: `
name n = n | 1 -> "one" | _ -> "many"
main = name 1`,
	},
	{
		Code: diag.Unreachable, Title: "no branch falls through to these statements (a warning)",
		Text: "The statements after a match run only when a branch ends in `skip`, written or implied. Here every branch " +
			"gives a value of its own, so they never run.",
		Failing: `
price item =
  item | Tea -> 2 | Cake -> 3
  5
main = price Tea`,
		Mended: `
price item =
  item | Tea -> 2 | Cake -> 3 | _ -> skip
  5
main = price Tea`,
	},
	{
		Code: diag.Diverges, Title: "a call leads back to itself with more messages each time (a warning)",
		Text: "The call comes back to the same branch with a message left over, and does so again each time, so it never " +
			"ends. Its automaton keeps a virtual node there. The call usually has an argument too many, or lacks " +
			"brackets around one.",
		Failing: `
count m = m | Tick -> count Tick Stop | Stop -> Done
main = count Stop`,
		Mended: `
count m = m | Tick -> count Stop | Stop -> Done
main = count Stop`,
	},
	{
		Code: diag.NeverBuilt, Title: "a pattern names a constructor that nothing builds (a warning)",
		Text: "Constructors are not declared, so a misspelt one is just another constructor. This pattern can never fit, " +
			"and one that is spelled much like it is built. A branch for `_` would hide the slip.",
		Failing: `
area shape = shape | Sqaure s -> s * s | _ -> 0
main = area (Square 3)`,
		Mended: `
area shape = shape | Square s -> s * s | _ -> 0
main = area (Square 3)`,
	},
	{
		Code: diag.UnusedDefinition, Title: "the entry does not reach a definition (a warning, if asked for)",
		Text: "Neither `main` nor anything that it uses names this definition. It is checked all the same. The warning is " +
			"allowed by default: `--warn unused-definition` shows it, and an editor fades the name. A name that starts with " +
			"`_` is exempt, and so is a program with no entry.",
		Failing: `
double n = n * 2
main = 21`,
		Mended: `
double n = n * 2
main = double 21`,
	},
	{
		Code: diag.UnusedAllow, Title: "an `allow` comment allows nothing (a warning)",
		Text: "`-- grips: allow CODE` speaks of its own line or, if it stands alone, of the next line with code. Nothing " +
			"with that code is reported there, so the comment is out of date, misplaced or misspelt. MPL has the same comment.",
		Failing: `
-- grips: allow no-match
main = head [1]`,
		Mended: `
main = head [1]`,
	},
	{
		Code: diag.UnprovedFuture, Title: "a future is not proved free of deadlock and double bind (a warning, if asked for)",
		Text: "No run has gone wrong, and there is no plain slip, but the checker could not prove that this future is bound " +
			"once, and in time. It loses track of futures in globals, in long lists and in feedback. The warning is allowed by " +
			"default, and the last line of `grips check` counts it.",
		Failing: `
cell = (r <- id; r)
main = bind cell = 1; !cell`,
		Mended: `
main = cell <- id; bind cell = 1; !cell`,
	},
}
