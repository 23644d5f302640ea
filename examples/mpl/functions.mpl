-- Functions as values: check this with --first-class.

map f [] = []
map f (x : xs) = f x : map f xs

foldRight f z [] = z
foldRight f z (x : xs) = f x (foldRight f z xs)

compose :: (B -> C) -> (A -> B) -> A -> C
compose f g x = f (g x)

sumOfSquares = compose (foldRight (+) 0) (map (n -> n * n))
