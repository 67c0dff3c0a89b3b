import fc from 'fast-check'
import * as P from 'fourfold'
import { lint } from 'fourfold/tools'
import { grammars, outcomeOf, textsUpTo } from '../grammars.js'
import { searchSize } from '../../support/runs.js'

const { char, choice, seq, string } = P
const int = P.regex(/-?\d+/)
const kindsOf = (parser, options?) => lint(parser, options).findings.map(({ kind }) => kind)
const block = (...steps) =>
  P.gen(function* () {
    for (const step of steps) yield* step
  })
const recursive = (define) => {
  const self = P.rule('self', () => define(self))
  return self
}

describe.each([
  [
    'left-recursion',
    {
      direct: recursive((self) => choice(seq(self, char('+'), int), int)),
      'behind what can be empty': recursive((self) =>
        choice(int, seq(P.optional(char('!')), P.spaces, self, char('+'))),
      ),
      'in a repetition': recursive((self) => P.sepBy1(self, char(','))),
      'in chainl1': recursive((self) => P.chainl1(self, char('+').as(Math.max))),
      'in a do-block': recursive((self) => block(self, char('+'))),
      'before a chain': recursive((self) => self.chain(() => int)),
      compiled: P.compile(recursive((self) => seq(self, int))),
    },
  ],
  [
    'empty-loop',
    {
      optional: P.many(P.optional(char('z'))),
      nested: P.skipMany(P.many(P.digit)),
      regex: P.many1(P.regex(/\s*/)),
      'look-ahead': P.many(P.lookAhead(char('x'))),
      bytes: P.many(P.optional(P.byte(1))),
      tokens: P.many(P.many(P.anyToken())),
      'at the end': P.many(choice(P.letter, P.eof)),
      'item and separator': P.sepBy(P.spaces, P.optional(char(','))),
      manyTill: P.manyTill(P.optional(char('a')), P.eof),
      'in a do-block': block(char('['), P.many(P.spaces)),
    },
  ],
  [
    'unreachable',
    {
      'after what cannot fail': choice(P.many(P.digit), P.letter),
      'a longer literal': choice(string('in'), string('int')),
      'a longer literal, attempted': P.firstOf(string('<'), string('<=')),
      'in a chain of or': string('a').or(string('b')).or(string('ab')),
      'a keyword after a name': choice(P.regex(/[a-z]+/), string('if')),
      'a keyword after an attempted name': P.firstOf(P.many1(P.letter).thenSkip(P.spaces), string('if')),
      'a smaller class': choice(P.anyChar, P.digit),
      'two classes together': choice(P.range('0', '4'), P.range('5', '9'), P.digit),
      'the short branch first': choice(int, seq(int, char(':'), int)),
      'a byte after any': choice(
        P.satisfyByte(() => true),
        P.byte(7),
      ),
      'an operator after a shorter one': P.expression(int, [
        [P.infixLeft(char('*'), Math.min)],
        [P.infixLeft(string('**'), Math.max)],
      ]),
      twice: choice(P.letter, P.digit, P.letter),
    },
  ],
  [
    'common-prefix',
    {
      'one parser': choice(seq(int, char(':'), int), int),
      'parts of literals': choice(seq(char('a'), char('b')), string('ac')),
      'a literal and a class': choice(seq(char('0'), char('x'), P.hexDigit), P.many1(P.digit)),
      'inside a nested choice': choice(
        P.rule('r', () => choice(char('x'), seq(char('('), int))),
        seq(char('('), P.letter),
      ),
      'after an optional part': choice(seq(P.optional(char('+')), P.digit), seq(char('+'), char('+'))),
      'an integer before a float': choice(P.integer, P.float),
      'bytes that were built apart': choice(seq(P.byte(0), P.byte(1)), seq(P.byte(0), P.byte(2))),
      'do-blocks': choice(block(char('('), int, char(')')), block(char('('), P.letter)),
      bytes: ((tag) => choice(seq(tag, P.byte(1)), seq(tag, P.byte(2))))(P.byte(0)),
      tokens: ((name) => choice(seq(name, P.anyToken()), name))(P.token((token) => token === 'name')),
    },
  ],
])('%s', (kind, cases) => {
  test.each(Object.entries(cases))('%s', (_name, grammar) => {
    expect(kindsOf(grammar)).toEqual([kind])
  })
})

test.each(
  Object.entries({
    'right recursion': recursive((self) => choice(int, seq(char('!'), self))),
    'recursion after a do-block that reads': recursive((self) => seq(block(P.letter, P.digit), self)),
    'an attempted prefix': choice(P.attempt(seq(int, char(':'), int)), int),
    'literals with a common start': choice(string('<in>'), string('<out>')),
    'the longer literal first': choice(string('int'), string('in')),
    'a keyword before a name': choice(P.keyword('if'), P.regex(/[a-z]+/)),
    'a keyword that a longer one begins with': choice(P.keyword('in'), P.keyword('int')),
    'a name that may be turned down': P.firstOf(
      P.filter(P.regex(/[a-z]+/), (name) => name !== 'if', 'reserved'),
      string('if'),
    ),
    'an escape before a catch-all': choice(seq(char('\\'), P.oneOf('nt')), P.noneOf('"')),
    'a minus before a signed number': choice(char('-'), int),
    'a float before an integer': choice(P.regex(/\d+\.\d+/), P.integer),
    'a guard': choice(seq(P.lookAhead(string('ab')), P.letter), char('a')),
    'empty items between separators': P.sepBy(P.spaces, char(',')),
    'lines, which are empty only where there is none': P.many(
      seq(P.notFollowedBy(P.eof), P.regex(/.*/), choice(P.anyChar, P.eof)),
    ),
    'a bounded repetition': P.count(3, P.optional(P.digit)),
    'a loop over a do-block': P.many(block(P.spaces, P.digit)),
    'optional around many': P.optional(P.many(P.digit)),
  }),
)('it is silent on %s', (_name, grammar) => {
  expect(lint(grammar).findings).toEqual([])
})

test('breadth-first, only a loop over nothing is a mistake, until a part goes depth-first again', () => {
  const sum = recursive((self) => choice(seq(self, char('+'), int), seq(int, char('!')), int))
  expect(kindsOf(P.parallel(sum))).toEqual([])
  expect(kindsOf(P.parallel(P.many(P.spaces)))).toEqual(['empty-loop'])
  expect(kindsOf(P.parallel(seq(sum, P.depthFirst(sum))))).toEqual(['left-recursion', 'common-prefix'])
})

test('an optional counts as one alternative', () => {
  expect(lint(choice(P.optional(char('a')), char('b'))).findings).toMatchObject([
    {
      message:
        'Alternative 2 ("b") can never match, since alternative 1 ("a"?) succeeds even where it matches nothing.',
      mend: 'Move alternative 1 to the end, or make it consume something.',
    },
  ])
})

test('a beginning that two alternatives share only in a branch is a common prefix', () => {
  const word = (text) => P.lexeme(P.spaces)(P.keyword(text))
  const [not, like] = [word('not'), P.seq(word('not'), word('like'))]
  const kindsOf = (grammar) => lint(grammar).findings.map(({ kind }) => kind)
  const table = (isNull) =>
    P.expression(word('x'), [[P.postfix(isNull, String)], [P.infixLeft(word('or'), String), P.infixLeft(like, String)]])
  expect(kindsOf(P.choice(P.seq(P.optional(not), word('in')), like))).toEqual(['common-prefix'])
  expect(kindsOf(P.choice(P.attempt(P.seq(P.optional(not), word('in'))), like))).toEqual([])
  expect(kindsOf(table(P.seq(not, word('null'))))).toEqual(['common-prefix'])
  expect(kindsOf(table(P.attempt(P.seq(not, word('null')))))).toEqual([])
})

test('an operator is no finding, however the longer ones are ordered', () => {
  expect(lint(P.operator('.', ['.', '..', '...'])).findings).toEqual([])
})

test('an operator that hides a longer one has a mend that keeps their levels', () => {
  const table = (times) => P.expression(P.digit, [[P.infixLeft(times, String)], [P.infixLeft(string('**'), String)]])
  expect(lint(table(char('*'))).findings).toMatchObject([{ mend: expect.stringContaining('with operator()') }])
  expect(lint(table(P.operator('*', ['*', '**']))).findings).toEqual([])
})

test('a finding names the rule, the parsers and the mend', () => {
  const time = P.rule('time', () =>
    choice(
      seq(
        P.rule('hour', () => int),
        char(':'),
        int,
      ),
      int,
    ),
  )
  expect(lint(P.rule('outer', () => P.many(time))).findings).toEqual([
    {
      kind: 'common-prefix',
      rule: 'time',
      message:
        'Alternatives 1 (hour ":" /-?\\d+/) and 2 (/-?\\d+/) can both begin with /-?\\d+/. ' +
        'Once the first has consumed input, the second is not tried.',
      mend: 'Wrap alternative 1 in attempt(), parse the common part once, or use parallel().',
    },
  ])
})

test('a finding leaves out the white space after tokens', () => {
  const symbol = P.symbol(P.whiteSpace(P.space, P.lineComment('#')))
  expect(lint(choice(symbol('<'), symbol('<='))).findings[0].message).toContain('2 ("<=") can never match')
})

test('indirect left recursion is one finding, with all its rules', () => {
  const call = P.rule('call', () => seq(term, char('(')))
  const term = P.rule('term', () => choice(call, int))
  expect(lint(term).findings).toMatchObject([{ rule: 'term', message: expect.stringContaining('through "call"') }])
})

describe('do-blocks', () => {
  const tagged = P.rule('tagged', () =>
    // fourfold-no-stage: tests/plugin/tools.test.ts has what lint sees with the build step.
    P.gen(function* () {
      yield* char('<')
      return (yield* P.letter) === 'n' ? yield* P.rule('name', () => choice(char('a'), string('ab'))) : null
    }),
  )

  test('it says which it could not see into', () => {
    expect(lint(tagged)).toEqual({ findings: [], unseen: [{ kind: 'do-block', rule: 'tagged', after: '"<" letter' }] })
  })

  test.each([
    [P.sepBy1(P.digit, char(',')), 'digit+ separated by ","'],
    [P.manyTill(P.digit, char(';')), 'digit* ";"'],
    [P.sepBy(P.digit, P.spaces), 'digit*'],
    [P.aligned(P.digit), 'digit+'],
  ])('a list is described with its separator or its end: %#', (list, after) => {
    expect(lint(list.chain(P.succeed)).unseen).toEqual([{ kind: 'chain', rule: undefined, after }])
  })

  test('a sample that is not in an array is refused', () => {
    expect(() => lint(tagged, { samples: '<na' })).toThrow('samples must be an array')
  })

  test('one whose values are all known is seen whole', () => {
    expect(lint(block(char('a'), string('bc'))).unseen).toEqual([])
  })

  test('samples lead it further, and the block is still reported', () => {
    const { findings, unseen } = lint(tagged, { samples: ['<x', '<na'] })
    expect(findings).toMatchObject([{ kind: 'unreachable', rule: 'name' }])
    expect(unseen).toHaveLength(1)
  })

  test('one that throws or never ends does no harm', () => {
    const throwing = P.gen(function* () {
      // fourfold-no-stage
      yield* char('a')
      throw new Error('not now')
    })
    const endless = P.gen(function* () {
      // fourfold-no-stage
      for (;;) yield* char('b')
    })
    expect(lint(choice(throwing, endless)).unseen).toHaveLength(2)
  })
})

test('it calls no map, chain, fold, filter or state callback', () => {
  const callback = jest.fn()
  const parts = [
    int.map(callback),
    int.chain(callback),
    P.foldMany(int, 0, callback),
    P.filter(int, callback, ''),
    P.modifyState(callback),
  ]
  for (const part of parts) expect(kindsOf(P.many(choice(seq(part, P.spaces), char('1'), P.eof)))).not.toEqual([])
  expect(callback).not.toHaveBeenCalled()
})

test('an endless grammar, and a rule whose definition throws, are reported as unseen', () => {
  const endless = (n) => P.lazy(() => choice(char('.'), seq(char('('), endless(n + 1))))
  const broken = P.rule('broken', () => undefined)
  expect(lint(seq(endless(0), broken)).unseen).toEqual([
    { kind: 'rule', rule: 'broken', after: 'nothing' },
    { kind: 'rule', rule: undefined, after: 'nothing' },
  ])
})

test('a grammar folded from thousands of alternatives is checked', () => {
  const folded = Array.from({ length: 3000 }, (_, n) => string(`<${n}>`)).reduce((p, q) => p.or(q))
  expect(kindsOf(folded.or(string('<2999>!')))).toEqual(['unreachable'])
})

test('control characters in a grammar are shown as escapes', () => {
  const [{ message }] = lint(
    recursive(() =>
      choice(
        P.rule('\x1b', () => char('\x9b')),
        string('\x9b!'),
      ),
    ),
  ).findings
  expect(message).toContain('2 ("\\u009b!") can never match, since alternative 1 (\\u001b)')
})

describe('on random grammars', () => {
  const texts = textsUpTo(4)
  const at = (kind, rule, grammar) => lint(grammar).findings.some((found) => found.kind === kind && found.rule === rule)
  const sealed = (grammar) => P.rule('inner', () => grammar)

  test('an alternative that it calls unreachable never matches', () => {
    let found = 0
    fc.assert(
      fc.property(grammars, grammars, (first, second) => {
        const marked = choice(sealed(first), sealed(second).as('second'))
        if (
          !at(
            'unreachable',
            'top',
            P.rule('top', () => marked),
          )
        )
          return
        found++
        for (const text of texts) expect(outcomeOf(marked, text).value).not.toBe('second')
      }),
      { seed: 8, numRuns: searchSize(500) },
    )
    expect(found).toBeGreaterThan(searchSize(50))
  })

  test('a loop that it calls empty throws on some input', () => {
    let found = 0
    fc.assert(
      fc.property(grammars, (item) => {
        const loop = P.rule('top', () => P.many(sealed(item)))
        if (!at('empty-loop', 'top', loop)) return
        found++
        expect([...texts, ' '].some((text) => /never end/.test(outcomeOf(loop, text)))).toBe(true)
      }),
      { seed: 8, numRuns: searchSize(500) },
    )
    expect(found).toBeGreaterThan(searchSize(50))
  })
})
