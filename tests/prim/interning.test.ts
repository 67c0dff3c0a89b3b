import * as P from 'fourfold'

const builders = [
  ['a range', () => P.range('a', 'c')],
  ['another range', () => P.range('-', 'a')],
  ['a range of lone surrogates', () => P.range('\ud83d', '\ude00')],
  ['a text in any case', () => P.stringIgnoreCase('if')],
  ['a keyword', () => P.keyword('if')],
  ['a keyword in any case', () => P.keyword('if', { ignoreCase: true })],
  ['a keyword with other parts', () => P.keyword('if', { part: P.char('-') })],
  ['a string literal', () => P.stringLiteral()],
  ['one in other quotes', () => P.stringLiteral({ quote: "'" })],
  ['one of several lines', () => P.stringLiteral({ multiline: true })],
  ['one without escapes', () => P.stringLiteral({ escapes: {} })],
]
const inputs = ['b', '0', '\ud83d', '😀', 'if', 'IF', 'ifs', 'if-', '"a\\n"', "'a'", '"a\nb"']

test.each(builders)('%s, built during a parse, is not mixed up with its neighbours', (_name, build) => {
  const inBlock = P.gen(function* () {
    for (const [, other] of builders) other()
    return yield* build()
  })
  for (const input of inputs) expect(P.parsePrefix(inBlock, input)).toEqual(P.parsePrefix(build(), input))
})

test('a range of lone surrogates holds no pair', () => {
  expect(P.parse(P.range('\ud83d', '\ude00'), '\ud83e')).toSucceedWith('\ud83e')
  expect(P.parse(P.range('\ud83d', '\ude00'), '😀')).toFailAt(0)
})
