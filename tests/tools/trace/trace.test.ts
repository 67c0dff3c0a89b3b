import fc from 'fast-check'
import * as P from 'fourfold'
import { formatTrace, profile, trace } from 'fourfold/tools'
import { profiled } from '../../../lib/tools/trace/profile.js'
import { depthFirstEngines } from '../../support/engines.js'
import { grammars, outcomeOf, textsUpTo } from '../grammars.js'
import { searchSize } from '../../support/runs.js'

const number = P.rule('number', () => P.regex(/\d+/).label('digits'))
const list = P.rule('list', () => P.between(P.char('['), P.char(']'), P.sepBy(item, P.char(','))))
const item = P.rule('item', () => P.choice(number, list))

function eventsOf(parser, input, around = (traced) => traced) {
  const events = []
  P.parse(around(trace(parser, (event) => events.push(event))), input)
  return events
}

const outline = (events) =>
  events.map(({ type, rule, start, end }) => `${type} ${rule} ${start.offset}${end ? `-${end.offset}` : ''}`)

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  test('events have the names and offsets of the rules', () => {
    expect(outline(eventsOf(engine(item), '[12]'))).toEqual([
      'enter item 0',
      'enter number 0',
      'fail number 0-0',
      'enter list 0',
      'enter item 1',
      'enter number 1',
      'succeed number 1-3',
      'succeed item 1-3',
      'succeed list 0-4',
      'succeed item 0-4',
    ])
  })

  test('rules that only a do-block or a chain reaches are traced, with the engine inside or outside', () => {
    const block = P.gen(function* () {
      yield* P.char('<')
      return yield* P.char('=').chain(() => P.rule('fresh', () => number))
    })
    const wanted = ['enter fresh 2', 'enter number 2', 'succeed number 2-3', 'succeed fresh 2-3']
    expect(outline(eventsOf(engine(block), '<=7'))).toEqual(wanted)
    expect(outline(eventsOf(block, '<=7', engine))).toEqual(wanted)
  })

  test('tracing changes no result, error or grammar error', () => {
    const texts = textsUpTo(3)
    fc.assert(
      fc.property(grammars, (grammar) => {
        const traced = engine(trace(grammar, () => {}))
        for (const text of texts) expect(outcomeOf(traced, text)).toEqual(outcomeOf(grammar, text))
      }),
      { seed: 29, numRuns: searchSize(200) },
    )
  })
})

test('a failure says where, whether it consumed, and only what that rule expected', () => {
  const events = eventsOf(P.optional(P.char('-')).skipThen(list), '[1\n')
  expect(events.at(-1)).toEqual({
    type: 'fail',
    rule: 'list',
    depth: 0,
    parallel: false,
    start: { offset: 0, line: 1, column: 1 },
    end: { offset: 2, line: 1, column: 3 },
    consumed: true,
    expected: ['","', '"]"'],
    messages: [],
  })
  expect(eventsOf(P.optional(P.char('-')).skipThen(list), 'x').at(-1)).toMatchObject({ expected: ['"["'] })
})

test('the grammar itself is left untraced', () => {
  const listener = jest.fn()
  P.parse(trace(item, listener), '1')
  listener.mockClear()
  P.parse(item, '[1]')
  expect(listener).not.toHaveBeenCalled()
})

test('a loop through chain is no deeper for being traced, and real nesting is as deep', () => {
  const loop = P.lazy(() =>
    P.rule('loop', () =>
      P.choice(
        P.eof,
        P.char('a').chain(() => loop),
      ),
    ),
  )
  const options = { maxDepth: 10 }
  const events = []
  expect(
    P.parse(
      trace(loop, (event) => events.push(event)),
      'a'.repeat(500),
      options,
    ).ok,
  ).toBe(true)
  expect(events).toHaveLength(2 * 501)
  for (const input of ['[[[[1]]]]', '[[[[[1]]]]]'])
    expect(
      P.parse(
        trace(item, () => {}),
        input,
        options,
      ),
    ).toEqual(P.parse(item, input, options))
})

test('left recursion is still found and named', () => {
  const sum = P.rule('sum', () => P.seq(sum, P.char('+')))
  expect(() => eventsOf(sum, '+')).toThrow(/Left recursion in rule "sum"/)
})

test('a deep grammar and a deep input do not overflow the stack', () => {
  const folded = Array.from({ length: 20_000 }, (_, n) => P.string(`<${n}>`)).reduce((p, q) => p.or(q))
  expect(
    eventsOf(
      P.rule('tag', () => folded),
      '<19999>',
    ).at(-1).type,
  ).toBe('succeed')
  const lines = formatTrace(eventsOf(item, '['.repeat(5000) + ']'.repeat(5000))).split('\n')
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThan(200)
})

test('parses that overlap keep their own depths', async () => {
  const depths = []
  const slow = P.rule('slow', () => P.lift(() => Promise.resolve()).skipThen(number))
  const traced = trace(slow, ({ rule, depth }) => depths.push(`${rule} ${depth}`))
  await Promise.all([P.parseAsync(traced, '1'), P.parseAsync(traced, '2')])
  expect(new Set(depths)).toEqual(new Set(['slow 0', 'number 1']))
})

test('bytes are previewed in hexadecimal', () => {
  expect(
    eventsOf(
      P.rule('two', () => P.takeBytes(2)),
      Uint8Array.of(2, 255),
    ).at(-1).preview,
  ).toBe('02 FF')
})

describe('breadth-first', () => {
  const sum = P.rule('sum', () => P.choice(P.seq(sum, P.char('+'), sum), number))

  test('a rule is entered once at an offset, and succeeds for each match', () => {
    const events = eventsOf(P.parallel(sum), '1+2').filter(({ rule }) => rule === 'sum')
    expect(outline(events)).toEqual([
      'enter sum 0',
      'succeed sum 0-1',
      'enter sum 2',
      'succeed sum 2-3',
      'succeed sum 0-3',
    ])
    expect(formatTrace(events.slice(0, 2))).toBe('∥ sum 1:1\n∥ sum 1:1 ✓ "1" to 1:2')
    expect(profile(P.parallel(sum), '1+2').rules).toContainEqual(expect.objectContaining({ rule: 'sum', calls: 2 }))
  })

  test('the forest stays packed', () => {
    const input = '1+'.repeat(30) + '1'
    expect(
      P.parseAll(
        trace(sum, () => {}),
        input,
      ).value.count,
    ).toBe(P.parseAll(sum, input).value.count)
  })

  test('neither tracing nor profiling changes a result', () => {
    const texts = textsUpTo(2)
    fc.assert(
      fc.property(grammars, (grammar) => {
        const plain = P.parallel(grammar)
        const copies = [trace(plain, () => {}), profiled(plain).node]
        for (const text of texts)
          for (const copy of copies) expect(outcomeOf(copy, text)).toEqual(outcomeOf(plain, text))
      }),
      { seed: 29, numRuns: searchSize(200) },
    )
  })
})

test('the rules that recovery skips with are traced', () => {
  const statement = P.recover(list, { until: P.rule('stop', () => P.char(';')), fallback: null })
  expect(outline(eventsOf(statement, '[?;'))).toContain('succeed stop 2-3')
})

test('a stream is traced with the places of the whole input', async () => {
  const events = []
  const line = trace(item.thenSkip(P.char('\n')), (event) => events.push(event))
  for await (const result of P.parseEach(line, ['1\n2', '3\n'])) expect(result.ok).toBe(true)
  expect(events.at(-1)).toMatchObject({ start: { offset: 2, line: 2, column: 1 }, end: { offset: 4 }, preview: '23' })
})

describe('formatTrace', () => {
  test('draws a tree', () => {
    expect(formatTrace(eventsOf(list, '[1,]')).split('\n')).toEqual([
      'list 1:1',
      '│ item 1:2',
      '│ │ number 1:2 ✓ "1" to 1:3',
      '│ └ item ✓ "1" to 1:3',
      '│ item 1:4',
      '│ │ number 1:4 ✗ expected digits',
      '│ │ list 1:4 ✗ expected "["',
      '│ └ item ✗ expected "[" or digits',
      '└ list ✗ at 1:4, having consumed input, expected "[" or digits',
    ])
  })

  test('shows control characters in names and input as escapes', () => {
    const any = P.rule('a\x1b[2J', () => P.regex(/.*/s))
    expect(formatTrace(eventsOf(any, '\x9b\u202e\x07'))).toBe('a\\u001b[2J 1:1 ✓ "\\u009b\\u202e\\u0007" to 1:4')
  })
})

describe('profile', () => {
  const grammarWith = (wrap) => {
    const sum = P.rule('sum', () => P.choice(P.attempt(P.seq(atom, P.char('-'), sum)), atom))
    const atom = wrap(P.rule('atom', () => P.choice(P.seq(P.char('['), sum, P.char(']')), P.char('n'))))
    return sum
  }

  test('shows the cost of backtracking, and that memo removes it', () => {
    expect(
      profile(
        grammarWith((p) => p),
        '[[n]]',
      ).rules,
    ).toEqual([
      { rule: 'atom', calls: 14, failures: 0, read: 20, reread: 15 },
      { rule: 'sum', calls: 7, failures: 0, read: 0, reread: 0 },
    ])
    expect(profile(grammarWith(P.memo), '[[n]]').rules).toContainEqual({
      rule: 'atom',
      calls: 3,
      failures: 0,
      read: 5,
      reread: 0,
    })
  })

  test('counts failures, and input outside every rule', () => {
    const { rules } = profile(P.seq(P.string('x='), item), 'x=[]')
    expect(rules).toContainEqual({ rule: 'number', calls: 2, failures: 2, read: 0, reread: 0 })
    expect(rules).toContainEqual({ rule: undefined, calls: 0, failures: 0, read: 2, reread: 0 })
  })

  test('counts bytes for a text grammar as it counts their text', () => {
    expect(profile(item, new TextEncoder().encode('[1]'))).toEqual(profile(item, '[1]'))
  })

  test('gives the result of parse', () => {
    const texts = textsUpTo(3)
    fc.assert(
      fc.property(grammars, fc.constantFrom(...texts), (grammar, text) => {
        fc.pre(typeof outcomeOf(grammar, text) !== 'string')
        expect(profile(grammar, text, { state: 0 }).result).toEqual(P.parse(grammar, text, { state: 0 }))
      }),
      { seed: 29, numRuns: searchSize(1500) },
    )
  })
})
