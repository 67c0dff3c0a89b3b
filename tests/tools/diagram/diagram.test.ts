import * as P from 'fourfold'
import { diagram } from 'fourfold/tools'
import { drawn } from './notation.js'

const [a, b, comma] = [...'ab,'].map(P.char)

test.each([
  [P.seq(a, P.optional(b)), '"a" ( | "b")'],
  [a.or(b).or(P.digit), '("a" | "b" | digit)'],
  [P.many1(a), '{"a" / }'],
  [P.sepBy(a, comma), '( | {"a" / ","})'],
  [P.sepEndBy1(a, comma), '{"a" / ","} ( | ",")'],
  [P.manyTill(a, b), '( | {"a" / }) "b"'],
  [P.count(4, a), '{"a" / <4 times>}'],
  [P.chainl1(a, comma.as(Math.max)), '"a" ( | {"," "a" / })'],
  [P.seq(P.oneOf('abcx-'), P.noneOf('"\n'), P.regex(/\d/u)), '[\\-a-cx] [^\\n"] /\\d/u'],
  [P.seq(a, P.notFollowedBy(b), P.position, P.eof), '"a" <not before "b"> <end of input>'],
  [P.compile(P.seq(a.map(String), P.spaces, P.attempt(b))), '"a" "b"'],
  [P.keyword('if', { ignoreCase: true }), '"if" in any case'],
  [P.seq(P.bytes('GET'), P.uint8), '"GET" any byte'],
  [P.seq(P.digit.chain(P.char)), 'digit <rest of chain>'],
])('case %# is drawn as the grammar reads', (parser, wanted) => {
  expect(drawn(parser)).toEqual([`start = ${wanted}`])
})

test('rules and labelled parts have diagrams of their own, and so has recursion without a name', () => {
  const nested = P.lazy(() => P.choice(a, P.seq(b, nested)))
  const list = P.rule('list', () => P.sepBy1(P.choice(P.digit.label('figure'), nested, list), comma))
  expect(drawn(list)).toEqual([
    'list = {(<figure> | <part 1> | <list>) / ","}',
    'figure = digit',
    'part 1 = ("a" | "b" <part 1>)',
  ])
})

test('the characters of an identifier are drawn as their classes', () => {
  expect(drawn(P.identifier())).toEqual([String.raw`identifier = [\p{ID_Start}_] \p{ID_Continue}*`])
})

test('two rules of one name are told apart', () => {
  expect(
    drawn(
      P.seq(
        P.rule('x', () => a),
        P.rule('x', () => b),
      ),
    ),
  ).toEqual(['start = <x> <x (2)>', 'x = "a"', 'x (2) = "b"'])
})

test('a do-block is drawn as far as it is known, and samples fill in the rest', () => {
  // fourfold-no-stage: tests/plugin/tools.test.ts has what is drawn with the build step.
  const block = P.gen(function* () {
    yield* P.char('(')
    if ((yield* P.letter) === 'n') for (let left = 3; left > 0; left--) yield* P.digit
    else yield* P.rule('other', () => comma)
    yield* P.char(')')
  })
  expect(drawn(block)).toEqual(['start = "(" letter <rest of do-block>'])
  expect(drawn(block, { samples: ['(n123)', '(x,)', '(y,)'] })).toEqual([
    'start = "(" letter ({digit / } | <other>) ")"',
    'other = ","',
  ])
})

test('an open rule is drawn with the members that it starts with', () => {
  const word = P.openRule('word', () => [{ define: () => a }, { define: () => b }])
  expect(drawn(word)).toEqual(['word = ("a" | "b")'])
})

test('sharing and depth keep the page small', () => {
  let doubled = a
  for (let n = 0; n < 40; n++) doubled = P.seq(doubled, doubled)
  expect(diagram(doubled).length).toBeLessThan(200_000)
  let deep = a
  for (let n = 0; n < 1000; n++) deep = P.many(P.seq(b, deep))
  expect(diagram(deep).match(/>b</g)).toHaveLength(1000)
})

test('every link has its target, and the page loads nothing', () => {
  const value = P.rule('value', () => P.choice(P.digit.label('number'), P.between(a, b, P.many(value))))
  const page = diagram(P.seq(comma, value))
  const targets = new Set([...page.matchAll(/href="([^"]*)"/g)].map(([, href]) => href))
  expect(targets).toEqual(new Set([...page.matchAll(/ id="([^"]*)"/g)].map(([, id]) => `#${id}`)))
  expect(targets.size).toBe(3)
  expect(page).not.toMatch(/<script|<link|src=|url\(|https?:/)
})

test("the grammar's text stays text", () => {
  const text = '</text></svg><img src=x>&amp;"\x1b\u202e'
  const parts = [
    P.string(text),
    P.string(text.repeat(5)),
    P.regex(/<img>/),
    P.satisfy(Boolean, text),
    a.label(text),
    P.lookAhead(P.string(text)),
  ]
  const page = diagram(
    P.rule(text, () => P.seq(...parts)),
    { title: `</title>${text}` },
  )
  for (const raw of ['<img', '&amp;', '\x1b', '\u202e']) expect(page).not.toContain(raw)
  expect(page.match(/<\/svg>/g)).toHaveLength(page.match(/<figure>/g).length)
  expect(page).toContain('<h1>&#60;/title&#62;&#60;/text&#62;')
})

test('a track that is too wide for the page goes on in another diagram, and loses nothing', () => {
  const words = Array.from({ length: 30 }, (_, n) => `word${n}`)
  const lines = drawn(P.seq(...words.map(P.string)))
  expect(lines.length).toBeGreaterThan(2)
  expect(lines.join(' ').match(/word\d+/g)).toEqual(words)
})

test('a keyword is drawn as its word', () => {
  expect(drawn(P.seq(P.keyword('if'), a))).toEqual(['start = "if" "a"'])
})
