import * as P from 'fourfold'

export const word = P.lexeme(P.whiteSpace(P.space, P.lineComment('#')))(P.identifier())

/** Names, each with a nested block after a colon or without, shown as `a[b, c]`. */
export function blocks(wrap = (parser) => parser) {
  const children = P.symbol(P.spaces)(':').skipThen(P.indented(P.aligned(P.lazy(() => item))))
  const item = wrap(
    P.seq(word, P.optional(children)).map(([name, list]) => (list ? `${name}[${list.join(', ')}]` : name)),
  )
  return P.spaces.skipThen(P.aligned(item)).map((list) => list.join(', '))
}

export const NESTINGS = [
  ['a:\n b:\n  c\n d\n', 'a[b[c], d]'],
  ['a:\r\n  b:\r\n    c\r\nd', 'a[b[c]], d'],
  ['a:\r b\r c', 'a[b, c]'],
  ['a:\n\n  b\n\n# note\n      # note\n  c\n   ', 'a[b, c]'],
  ['  a\n  b', 'a, b'],
  ['\ufeffa\nb', 'a, b'],
  ['a: b\n   c\nd', 'a[b, c], d'],
  ['𝐚: b\n   c', '𝐚[b, c]'],
  ['a:\n\tb\n        c\n   \td', 'a[b, c, d]'],
  ['a:\tb:\tc\n\t\td\n\te', 'a[b[c, d], e]'],
  ['a\n\fb', 'a, b'],
]
