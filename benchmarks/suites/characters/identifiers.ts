import * as P from 'fourfold'

const initial = P.choice(P.range('a', 'z'), P.range('A', 'Z'), P.char('_'))
const subsequent = P.choice(initial, P.digit)
const gap = P.skipMany(P.oneOf(' \n'))

const listOf = (identifier: P.Parser<string>): P.Parser<string[]> => gap.skipThen(P.many(identifier.thenSkip(gap)))

/** The habit from Haskell. Its callback needs every list, so no compiler can leave them out. */
export const joined = listOf(P.seq(initial, P.many(subsequent)).map(([first, rest]) => first + rest.join('')))

export default listOf(P.capture(P.seq(initial, P.many(subsequent))))
