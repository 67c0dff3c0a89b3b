import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input, options?) => P.parse(engine(grammar), input, options)

  test('parse gives the value, the end and the state, and must reach the end', () => {
    expect(parse(P.digit, '1', { state: 's' })).toStrictEqual({ ok: true, value: '1', end: 1, state: 's' })
    expect(parse(P.many(P.digit), '1x')).toFailAt(1, ['digit', 'end of input'])
  })

  test('parsePrefix may stop early', () => {
    expect(P.parsePrefix(engine(P.many(P.digit)), '12x')).toEqual({ ok: true, value: ['1', '2'], end: 2 })
    expect(P.parsePrefix(engine(P.digit), 'x')).toFailAt(0, ['digit'])
  })

  test('parseOrThrow throws a SyntaxError that carries the error', () => {
    const { error, errors } = parse(P.digit, 'x', { source: 'a.txt' })
    const run = (input) => P.parseOrThrow(engine(P.digit), input, { source: 'a.txt' })
    expect(run('1')).toBe('1')
    expect(() => run('x')).toThrow(SyntaxError)
    expect(() => run('x')).toThrow(expect.objectContaining({ error, errors, message: P.formatError(error) }))
    expect(() => run('1x')).toThrow('a.txt:1:2')
  })

  test('an error is plain data that survives JSON', () => {
    const result = parse(P.seq(P.string('a\n'), P.choice(P.string('"q"'), P.fail('no quote'))), 'a\nb')
    expect(result.errors).toEqual([result.error])
    expect(result.error).toMatchObject({
      offset: 2,
      line: 2,
      column: 1,
      expected: [JSON.stringify('"q"')],
      unexpected: '"b"',
      messages: ['no quote'],
    })
    expect(JSON.parse(JSON.stringify(result))).toStrictEqual(result)
  })

  test('changing a result does not change the next one', () => {
    const parser = engine(P.seq(P.many(P.digit), P.seq()))
    P.parse(parser, 'x').error.expected.push('mine')
    P.parse(parser, '').value.forEach((list) => list.push('mine'))
    expect(P.parse(parser, 'x')).toFailAt(0, ['digit', 'end of input'])
    expect(P.parse(parser, '')).toSucceedWith([[], []])
  })

  test.each([[undefined], [null], [false], [NaN], [{ ok: false }], [{ done: true }], [() => 1], [P.digit], [Symbol()]])(
    'any value can be parsed, whatever it looks like (%#)',
    (value) => {
      const block = P.gen(function* () {
        return yield* P.digit.map(() => value)
      })
      expect(parse(block.or(P.letter), '1').value).toBe(value)
    },
  )

  test('a value from the input is never taken for a signal of the engines', async () => {
    const value = JSON.parse('{ "fourfoldSignal": "pause" }')
    expect(await P.parseAsync(engine(P.digit.as(value)), '1')).toSucceedWith(value)
  })

  describe.each([[new Error('mine')], [new RangeError('mine')], ['text'], [undefined]])('throwing %p', (thrown) => {
    const boom = () => {
      throw thrown
    }

    test.each([
      ['map', P.digit.map(boom)],
      ['chain', P.digit.chain(boom)],
      ['satisfy', P.satisfy(boom)],
      ['takeWhile', P.takeWhile(boom)],
      ['lazy', P.lazy(boom)],
      ['modifyState', P.modifyState(boom)],
      ['foldMany', P.foldMany(P.digit, 0, boom)],
      ['primitive', P.primitive(boom)],
      [
        'gen',
        P.gen(function* () {
          boom(yield* P.digit)
        }),
      ],
    ])('from %s passes through every alternative unchanged', (_callback, parser) => {
      const caught = []
      try {
        parse(P.firstOf(parser, P.anyChar), '1')
      } catch (error) {
        caught.push(error)
      }
      expect(caught).toHaveLength(1)
      expect(caught[0]).toBe(thrown)
    })
  })

  test('a callback gets its value and nothing else', () => {
    const callback = jest.fn(() => P.succeed(0))
    parse(P.seq(P.digit.map(callback), P.digit.chain(callback)), '12')
    expect(callback.mock.calls).toEqual([['1'], ['2']])
    expect(callback.mock.contexts).toEqual([undefined, undefined])
  })

  test('a callback can run the very parser that called it', () => {
    const nested = engine(
      P.choice(
        P.digit.map(Number),
        P.regex(/<.*>/).map((text) => [P.parseOrThrow(nested, text.slice(1, -1))]),
      ),
    )
    expect(P.parse(nested, '<<1>>')).toSucceedWith([[1]])
  })

  test('a wrong call says what is wrong', () => {
    for (const input of [undefined, null, 1, {}]) expect(() => parse(P.digit, input)).toThrow(/input must be a string/)
    for (const maxDepth of [-1, NaN, 'deep']) expect(() => parse(P.digit, '1', { maxDepth })).toThrow(/maxDepth/)
    expect(() => P.parse('1', engine(P.digit))).toThrow(/Expected a parser/)
  })
})

test('a parser does not look like a promise', async () => {
  expect(await Promise.resolve(P.digit)).toBe(P.digit)
})

test('pipe applies its functions from left to right', () => {
  expect(P.digit.pipe(P.many, P.capture, (parser) => P.parseOrThrow(parser, '12'))).toBe('12')
})
