import * as P from 'fourfold'
import { depthFirstEngines } from '../support/engines.js'

const [a, b] = [P.char('a'), P.char('b')]
const number = P.digit.map(Number)

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input) => P.parse(engine(grammar), input)

  test.each([
    ['seq', P.seq(), '', []],
    ['seq', P.seq(a), 'a', ['a']],
    ['seq', P.seq(a, P.seq(number, b), P.eof), 'a1b', ['a', [1, 'b'], undefined]],
    ['struct', P.struct({ z: a, 'not a name': number }), 'a1', { z: 'a', 'not a name': 1 }],
    ['struct', P.struct({}), '', {}],
    ['between', P.between(a, b, number), 'a1b', 1],
    ['thenSkip', number.thenSkip(a), '1a', 1],
    ['skipThen', a.skipThen(number), 'a1', 1],
    ['as', a.as(null), 'a', null],
    ['chain', number.chain((size) => P.count(size, a)), '2aa', ['a', 'a']],
    ['optional', P.seq(P.optional(a), P.optional(b)), 'b', [undefined, 'b']],
    ['option', P.seq(P.option(0, number), P.option(0, number)), '7', [7, 0]],
    ['capture', a.skipThen(P.capture(P.seq(number, P.anyChar.as(0)))).thenSkip(b), 'a1😀b', '1😀'],
    ['capture', P.seq(P.capture(P.lookAhead(a)), a), 'a', ['', 'a']],
  ])('%s gives its value (%#)', (_parser, grammar, input, value) => {
    expect(parse(grammar, input)).toSucceedWith(value)
  })

  test('__proto__ is an ordinary key of a struct', () => {
    const { value } = parse(P.struct({ ['__proto__']: P.many(a) }), 'a')
    expect(Object.entries(value)).toEqual([['__proto__', ['a']]])
  })

  test.each([
    ['seq', P.seq(a, b)],
    ['struct', P.struct({ a, b })],
    ['chain', a.chain(() => b)],
    ['chain after nothing', P.succeed(0).chain(() => P.seq(a, b))],
    ['capture', P.capture(P.seq(a, b))],
    ['rule', P.rule('pair', () => P.seq(a, b))],
  ])('a failing %s has consumed input exactly if a part of it has', (_parser, grammar) => {
    expect(parse(grammar.or(P.anyChar), 'a')).toFailAt(1, ['"b"'])
    expect(parse(grammar.or(P.anyChar), '?')).toSucceedWith('?')
  })

  test('callbacks run from left to right, also where their value is dropped', () => {
    const calls = []
    const noted = P.anyChar.map((char) => calls.push(char))
    parse(P.seq(noted.as(0), P.capture(noted), P.skipMany(noted)), 'abcd')
    expect(calls).toEqual([...'abcd'])
  })

  test('a definition can be circular', () => {
    const dots = P.choice(
      P.char('.'),
      P.seq(
        P.char('x'),
        P.lazy(() => dots),
      ),
    )
    expect(parse(dots, 'xx.')).toSucceedWith(['x', ['x', '.']])
  })

  test('a rule is defined once, and not before it is needed', () => {
    const define = jest.fn(() => a)
    const rule = P.rule('a', define)
    const grammar = P.seq(rule, P.many(rule))
    expect(define).not.toHaveBeenCalled()
    expect([parse(grammar, 'aaa').ok, parse(grammar, 'a').ok]).toEqual([true, true])
    expect(define).toHaveBeenCalledTimes(1)
  })

  test('a rule can be defined by a function that never stops making new ones', () => {
    const from = (level) => P.lazy(() => P.option(level, a.skipThen(from(level + 1))))
    expect(parse(from(0), 'aaa')).toSucceedWith(3)
  })
})
