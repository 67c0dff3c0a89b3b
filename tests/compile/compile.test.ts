import * as P from 'fourfold'
import { MAX_PROMOTED } from '../../lib/compile/do-blocks/sharing.js'
import { PASSES } from '../../lib/compile/options.js'

/** Runs `work`, and gives the source of each function that it generated. */
function generatedDuring(work, make = (Original, parts) => new Original(...parts)) {
  const Original = globalThis.Function
  const sources = []
  globalThis.Function = new Proxy(Original, {
    construct: (_target, parts) => (sources.push(parts.at(-1)), make(Original, parts)),
  })
  try {
    work()
  } finally {
    globalThis.Function = Original
  }
  return sources
}

const bothEngines = (parser, input, options) => [parser, P.compile(parser)].map((p) => P.parse(p, input, options))

test('a compiled parser runs generated code, in functions named after its rules', () => {
  const list = P.rule('nested list', () => P.between(P.char('['), P.char(']'), P.many(list)))
  const sources = generatedDuring(() => expect(P.parse(P.compile(list), '[[][]]')).toSucceedWith([[], []]))
  expect(sources.join()).toMatch(/^function nestedList\$\d+\(/m)
})

test('merging characters into one class keeps what each expected', () => {
  const sign = P.choice(P.string('+'), P.string('-'), P.string('*'))
  expect(P.parse(P.compile(sign), '/')).toFailAt(0, ['"+"', '"-"', '"*"'])
})

test('what an abandoned sequence could have begun with is still expected after the choice', () => {
  const signed = P.optional(P.seq(P.many(P.fail('never')), P.optional(P.char('-')), P.digit, P.char(';')))
  expect(P.parse(P.compile(signed), '?')).toFailAt(0, ['"-"', 'digit', 'end of input'])
})

test('an attempted value that is turned down does not expect its label', () => {
  const small = P.filter(P.natural, (value) => value < 10, 'too large').label('a small number')
  expect(P.parse(P.compile(P.firstOf(small, P.char('x'))), '12')).toFailAt(0, ['"x"'])
})

test('a parser gets its code once, however often it is compiled', () => {
  const word = P.many1(P.letter)
  P.parse(P.compile(word), 'a')
  expect(generatedDuring(() => P.parse(P.compile(word), 'b'))).toEqual([])
})

test('parsers that a do-block or a chain builds from the input cause no code generation', () => {
  const item = P.gen(function* () {
    const size = yield* P.natural
    yield* P.string(`:${size}:`).or(P.char(':'))
    return yield* P.compile(P.letter.chain((first) => P.count(size - 1, P.char(first))))
  })
  const items = P.compile(P.many(item))
  P.parse(items, '1:a')
  const input = Array.from({ length: 700 }, (_, at) => `${at + 1}:${'x'.repeat(at + 1)}`).join('')
  expect(generatedDuring(() => expect(P.parse(items, input).ok).toBe(true))).toEqual([])
})

describe('a parser that a do-block builds again and again', () => {
  const listOf = (build) =>
    P.compile(
      P.many(
        P.gen(function* () {
          return yield* build(yield* P.natural)
        }),
      ),
    )

  test('gets code once for its shape', () => {
    const items = listOf(() => P.capture(P.many1(P.oneOf('ab'))).thenSkip(P.char(';').as(null)))
    P.parse(items, '1a;')
    const parseMany = () => expect(P.parseOrThrow(items, '1ab;'.repeat(3000))).toEqual(Array(3000).fill('ab'))
    expect(generatedDuring(parseMany)).toHaveLength(1)
    expect(generatedDuring(parseMany)).toEqual([])
  })

  test('keeps that code from one parse of bytes to the next', () => {
    const item = P.gen(function* () {
      return yield* P.many1(P.oneOf('ab')).thenSkip(P.char(';'))
    })
    const items = P.compile(P.many(item))
    const parseBytes = () => expect(P.parseOrThrow(items, Buffer.from('ab;'.repeat(3000)))).toHaveLength(3000)
    parseBytes()
    expect(generatedDuring(parseBytes)).toEqual([])
  })

  test.each([
    ['a value', (n) => P.char(';').as(n), 1, 2],
    ['the sign of zero', (n) => P.char(';').as(n === 1 ? 0 : -0), 0, -0],
    ['a callback', (n) => P.seq(P.char(';').map(() => n)), [1], [2]],
    ['a key', (n) => P.struct({ [n]: P.char(';') }), { 1: ';' }, { 2: ';' }],
    ['a count', (n) => P.count(n, P.option('none', P.char(';'))), [';'], [';', 'none']],
  ])('is not taken for one that differs in %s', (_name, build, usual, other) => {
    expect(P.parseOrThrow(listOf(build), `${'1;'.repeat(3000)}2;`).slice(-2)).toEqual([usual, other])
  })

  test('is not taken for one that differs in its label', () => {
    const items = listOf((n) => P.char(';').label(`end of ${n}`))
    expect(P.parse(items, `${'1;'.repeat(3000)}2?`).error.expected).toContain('end of 2')
  })

  test('gets no code once there is a limited number of such shapes', () => {
    const items = listOf((n) => P.optional(P.string(`:${n}`)).thenSkip(P.char(';')))
    P.parse(items, '0;')
    const input = Array.from({ length: MAX_PROMOTED / 2 + 20 }, (_, n) => `${n};`.repeat(1010)).join('')
    // Each counts twice, since the option inside it is shared too.
    expect(generatedDuring(() => expect(P.parse(items, input).ok).toBe(true))).toHaveLength(MAX_PROMOTED / 2)
  })
})

test('a grammar that a parse built is compiled when it is compiled afterwards', () => {
  const built = P.parseOrThrow(
    P.many1(P.letter.map(P.char)).map((chars) => P.choice(...chars)),
    'xy',
  )
  expect(generatedDuring(() => expect(P.parse(P.compile(built), 'y')).toSucceedWith('y'))).not.toEqual([])
})

test('where code generation is forbidden, it runs on the core', async () => {
  await jest.isolateModulesAsync(async () => {
    const fresh = await import('fourfold')
    const digits = fresh.compile(fresh.many1(fresh.digit))
    const refuse = () => {
      throw new EvalError('Refused')
    }
    const attempts = generatedDuring(() => {
      expect(fresh.parse(digits, '12')).toSucceedWith(['1', '2'])
      expect(fresh.parse(fresh.compile(fresh.digit), 'x')).toFailAt(0, ['digit'])
    }, refuse)
    expect(attempts).toHaveLength(1)
  })
})

test.each(['"); throw 1 //', '*/ ${x} `', '\u2028\n\\', '</script><!--', '__proto__', 'class', '\ud800'])(
  'the text %j stays text as a literal, a label, a key and the name of a rule',
  (text) => {
    const field = P.rule(text, () => P.many1(P.optional(P.string(text))).or(field))
    const record = P.struct({ [text]: P.seq(P.optional(P.digit), P.string(text)).label(text) })
    for (const input of [text, '?']) expect(P.parse(P.compile(record), input)).toEqual(P.parse(record, input))
    expect(() => P.parse(P.compile(field), text)).toThrow(JSON.stringify(text))
    expect(P.generateModule(P.seq(field, record))).toMatch(/^[\n -~]*$/)
    expect(P.generateModule(P.seq(field, record))).not.toMatch(/<\/|<!/)
  },
)

describe('an eager do-block', () => {
  const boom = P.digit.map(() => {
    throw new Error('boom')
  })

  test('does not catch what its parsers throw', () => {
    const block = P.gen(function* () {
      try {
        return yield* boom
      } catch {
        return 'caught'
      }
    })
    for (const parser of [block, P.compile(block)]) expect(() => P.parse(parser, '1')).toThrow('boom')
  })

  test('goes on after a parse inside it has thrown, on either engine', () => {
    const inner = P.gen(function* () {
      return yield* boom
    })
    const block = P.gen(function* () {
      const first = yield* P.letter
      for (const parser of [inner, P.compile(inner)]) expect(() => P.parse(parser, '1')).toThrow('boom')
      return first + (yield* P.letter)
    })
    expect(P.parse(P.compile(block), 'ab')).toSucceedWith('ab')
  })
})

test('an empty loop blames the rule around the compiled parser', () => {
  const outer = P.rule('outer', () => P.compile(P.many(P.optional(P.digit))))
  expect(() => P.parse(outer, '1')).toThrow('rule "outer"')
})

test('a predicate that throws for some character is not asked about it', () => {
  const picky = P.satisfy((char) => {
    if (char === '\0') throw new Error('no NUL')
    return char === 'a'
  })
  const [core, compiled] = bothEngines(P.many(picky), 'aab')
  expect(compiled).toEqual(core)
})

test('a choice of thousands of words gives the same errors', () => {
  const words = P.choice(...Array.from({ length: 3000 }, (_, at) => P.string(`${(at * 7919).toString(36)};`)))
  for (const input of [`${(2999 * 7919).toString(36)};`, 'zz?']) {
    const [core, compiled] = bothEngines(words, input)
    expect(compiled).toEqual(core)
  }
})

test('code stays linear in a graph that doubles at every level', () => {
  const sizeAt = (levels) => {
    let parser = P.char('a')
    for (let level = 0; level < levels; level++) parser = P.seq(parser, parser)
    return P.generateModule(parser).length
  }
  expect(sizeAt(80)).toBeLessThan(sizeAt(40) * 2.2)
})

test('an unknown pass is refused by name', () => {
  expect(() => P.compile(P.digit, { without: ['gaurds'] })).toThrow('no pass named "gaurds"')
})

test('the name of a pass that is gone is accepted', () => {
  expect(P.parse(P.compile(P.digit, { without: ['classLoops'] }), '1')).toSucceedWith('1')
})

describe('each pass changes the code', () => {
  const name = P.regex(/[a-z]+/)
  const grammar = P.many(
    P.choice(
      P.attempt(P.seq(name, P.char('='))),
      P.attempt(P.seq(name, P.char('('))),
      P.choice(P.string('<<').as(1), P.string('<>').as(2), P.string('>>').as(3)),
      P.capture(P.many1(P.digit.or(P.char('_')))).map(Number),
      P.seq(P.char('#'), P.notFollowedBy(P.char('!'))).label('comment'),
    ),
  )
  // fourfold-no-stage: `shapes` is for the blocks that build their parsers as they run.
  const block = P.gen(function* () {
    yield* P.skipMany(P.char('.'))
  })
  const start = P.seq(grammar, P.count(2000, block))
  const codeWithout = (without) =>
    generatedDuring(() => P.parse(P.compile(start, { without }), ''))
      .filter((source) => source.includes('function'))
      .join()
      .replace(/\/\/#.*|\$\d+/g, '')
  let whole
  beforeAll(() => (whole = codeWithout([])))

  test.each(PASSES)('%s', (pass) => expect(codeWithout([pass])).not.toBe(whole))
})
