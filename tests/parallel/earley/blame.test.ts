// The message of the limit on alternatives names the cause and the mend.

import * as P from 'fourfold'

const a = P.char('a')
const LIMIT = 'there are more than 5000 alternatives (the maxAlternatives option): '

function blamed(parser, length) {
  const file = P.rule('file', () => P.string('\n ').skipThen(parser))
  const { messages } = P.parseAll(file, `\n ${'a'.repeat(length)}`, { maxAlternatives: 5000, state: '' }).error
  expect(messages.map((message) => message.slice(0, LIMIT.length))).toEqual([LIMIT])
  return messages[0].slice(LIMIT.length)
}

test('an ambiguous rule', () => {
  const sum = P.rule('sum', () => P.choice(P.seq(sum, sum), a))
  expect(blamed(sum, 300)).toMatch(/^rule "sum", which began at 2:\d+, matches in too many ways\. .*greedy/)
})

test('a filter over an ambiguous part', () => {
  const checked = P.rule('checked', () => P.filter(P.many(a.or(a)), Boolean, 'never'))
  expect(blamed(checked, 40)).toMatch(
    /^a filter in rule "checked", which began at 2:2, runs once for each parse.*seq\(\)/,
  )
})

test('a do-block that is resumed in ever more ways', () => {
  const runsOfA = P.gen(function* () {
    const lengths = []
    while (lengths.length < 30) lengths.push((yield* P.many1(a)).length)
    return lengths
  })
  const words = P.rule('words', () => runsOfA)
  expect(blamed(words, 40)).toMatch(/^a do-block in rule "words", which began at 2:2, runs again .*greedy\(\)/)
})

test('alternatives that each have a state of their own', () => {
  const tag = P.rule('tag', () => P.choice(...['x', 'y'].map((mark) => a.skipThen(P.modifyState((s) => s + mark)))))
  expect(blamed(P.many(tag), 40)).toMatch(/^rule "(tag|file)", .* too many different states\. Give the old state back/)
})
