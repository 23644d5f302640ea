protocol Bell => S = Ring :: TopBot => S
coprotocol S => Ask = Ask :: S => TopBot
proc pick = | a => b -> race { a -> a |=| b }
proc pickBack = | a => b -> race { b -> a |=| b }
---
-- type: pick : | t0 => t0
-- flags: --strict
proc p = | a => -> race { a -> do { split a into x, y; close x; halt y } } -- warning not-in-campl "a race for a `split`"
proc q = | => a -> race { a -> do { split a into x, y; close x; halt y } } -- warning not-in-campl
proc r = | => a -> race { a -> hcase a of { Ask -> halt a } } -- warning not-in-campl "a handle of `Ask`"
proc s :: | Get(Int | TopBot) => Get(Int | TopBot) = | a => b -> pickBack(| a => b)
proc t :: | Ask => Ask = | a => b -> pickBack(| a => b) -- warning not-in-campl "this use of `pickBack`"
---
proc p = | a => -> race { a -> fork a as { x -> halt x; y -> halt y } } -- error mismatch "races for a message"
proc q = | a => -> race { a -> do { hput Ask on a; halt a } } -- error mismatch
proc r = | => a -> race { a -> do { hput Ring on a; halt a } } -- error mismatch
proc s = | a, b => -> race { a -> a |=| neg b } -- error mismatch
---
-- The demand passes through a second definition, a local one and a stored one.
proc again = | a => b -> pick(| a => b)
proc p :: | Ask => Ask = | a => b -> again(| a => b) -- error signature "before the `race`"
fun kept = { -> let { proc local = { | a => b -> race { a -> a |=| b } } } in store(local) }
proc q :: | TopBot => TopBot = | a => b -> use(kept)(| a => b) -- error signature
proc r :: | Put(Int | TopBot) => Put(Int | TopBot) = | a => b -> use(kept)(| a => b)
---
proc p :: | P => P = | a => b -> race { a -> a |=| b } -- error signature "`P` cannot be just any type"
proc q :: | P => P = | a => b -> pick(| a => b) -- error signature "`P` cannot be just any type"
---
proc p = | a => c -> plug { pick(| a => b); pickBack(| b => c) } -- error mismatch "races for a message"
---
protocol Feed => S = More :: S => S
proc p = | c => -> drive loop(| c =>) by c where More -> race { c -> loop(| c =>) } -- error mismatch "the rest of `c`"
