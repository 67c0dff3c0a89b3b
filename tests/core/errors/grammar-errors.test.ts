import * as P from 'fourfold'
import { diagram, lint } from 'fourfold/tools'
import { allEngines, depthFirstEngines } from '../../support/engines.js'

const z = P.char('z')
const maybeZ = P.optional(z)

function grammarErrorOf(work) {
  try {
    work()
  } catch (error) {
    expect(error).toBeInstanceOf(P.GrammarError)
    expect(error.name).toBe('GrammarError')
    return error.message
  }
  throw new Error('Nothing was thrown.')
}

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const messageOf = (grammar, input, options?) => grammarErrorOf(() => P.parse(engine(grammar), input, options))

  test.each([
    ['many', P.many(maybeZ)],
    ['many1', P.many1(maybeZ)],
    ['skipMany', P.skipMany(P.regex(/z*/))],
    ['foldMany', P.foldMany(P.lookAhead(z), 0, (n) => n)],
    ['manyTill', P.manyTill(maybeZ, P.digit)],
    ['sepBy', P.sepBy(maybeZ, P.spaces)],
    ['endBy', P.endBy(maybeZ, P.spaces)],
    ['sepEndBy', P.sepEndBy(maybeZ, P.spaces)],
    ['chainl1', P.chainl1(maybeZ, P.succeed(String))],
    ['chainr1', P.chainr1(maybeZ, P.succeed(String))],
    ['many of a chain', P.many(P.succeed(0).chain(() => maybeZ))],
  ])('an empty round of %s names the nearest rule and the mend, and no alternative hides it', (_loop, loop) => {
    const grammar = P.rule('outer', () =>
      P.firstOf(
        P.rule('inner', () => P.lazy(() => loop)),
        P.string('zz'),
      ),
    )
    expect(messageOf(grammar, 'zz')).toMatch(/repetition in rule "inner".*Make the item consume/)
  })

  test('an empty round names its rule from inside a do-block', () => {
    const block = P.gen(function* () {
      yield* z
      return yield* P.many(maybeZ)
    })
    expect(
      messageOf(
        P.rule('list', () => block),
        'zz',
      ),
    ).toContain('"list"')
  })

  test('direct left recursion names the rule and the mend', () => {
    const sum = P.rule('sum', () => P.choice(P.seq(sum, P.char('+'), P.digit), P.digit))
    for (const maxDepth of [undefined, 10, Infinity])
      expect(messageOf(sum, '1+2', { maxDepth })).toMatch(/Left recursion in rule "sum".*chainl1.*parallel/)
  })

  test('indirect left recursion names each rule of the cycle and no other', () => {
    const call = P.rule('call', () => P.attempt(P.seq(value, P.string('()'))))
    const value = P.rule('value', () => call.or(P.letter))
    const message = messageOf(
      P.rule('program', () => z.skipThen(value)),
      'zf()',
    )
    expect(message).toContain('rule "call", "value":')
  })

  test('left recursion is found behind parsers that match nothing', () => {
    const list = P.rule('list', () => P.seq(P.spaces, maybeZ, list))
    expect(messageOf(list, ' z')).toMatch(/Left recursion in rule "list"/)
  })

  test('left recursion is found in lazy and in do-blocks, fresh ones too', () => {
    const itself = P.lazy(() => itself)
    const block = P.gen(function* () {
      return [yield* block, yield* z]
    })
    const fresh = () =>
      P.gen(function* () {
        return [yield* fresh(), yield* z]
      })
    for (const grammar of [itself, block, fresh()]) expect(messageOf(grammar, 'z')).toMatch(/Left recursion/)
  })

  test('a rule that re-enters at one offset with another state is not left-recursive', () => {
    const countdown = P.gen(function* () {
      if ((yield* P.getState()) === 0) return 0
      yield* P.modifyState((n) => n - 1)
      return 1 + (yield* countdown)
    })
    expect(P.parse(engine(countdown), '', { state: 5000 })).toSucceedWith(5000)
  })

  test('a callback that gives no parser is named', () => {
    expect(
      messageOf(
        z.chain(() => 'z'),
        'z',
      ),
    ).toMatch(/from the function given to chain, but got string/)
    expect(
      messageOf(
        P.lazy(() => undefined),
        '',
      ),
    ).toMatch(/definition of a rule, but got undefined/)
    const block = P.gen(function* () {
      yield 'z'
    })
    expect(messageOf(block, 'z')).toMatch(/do-block, but got string/)
  })
})

describe.each(allEngines)('a plain function in gen, on %s', (_name, engine) => {
  function* repeated(times) {
    return (yield* z).repeat(times)
  }
  async function* waiting() {}

  test('may start a helper generator', () => {
    expect(P.parse(engine(P.gen(() => repeated(2))), 'z')).toSucceedWith('zz')
  })

  test.each([
    ['a parser', () => z],
    ['nothing', () => {}],
    ['a number', () => 1],
    ['an async generator', () => waiting()],
  ])('is refused if it gives %s', (_what, body) => {
    expect(grammarErrorOf(() => P.parse(engine(P.gen(body)), 'z'))).toMatch(/gen takes a function\*.*lazy/)
  })
})

test.each([
  [() => P.seq(z, undefined), /got undefined.*lazy/],
  [() => P.choice([z, z]), /Expected a parser/],
  [() => z.or('y'), /got string/],
  [() => P.many(P.getState), /got function/],
  [() => z.label(), /label takes a string, but got undefined/],
  [() => z.map(1), /map takes a function/],
  [() => P.lazy(z), /lazy takes a function/],
  [() => P.rule(() => z), /rule takes a string/],
  [() => P.openRule(() => []), /openRule takes a string, but got function/],
  [() => P.gen(async function* () {}), /async.*lift/],
  [() => P.string(1), /string takes a string/],
  [() => P.char('ab'), /one code point.*string\(\)/],
  [() => P.char(''), /one code point/],
  [() => P.oneOf(['a']), /oneOf takes a string/],
  [() => P.range('z', 'a'), /empty/],
  [() => P.regex('z+'), /regular expression/],
  [() => P.satisfy(/z/), /satisfy takes a function/],
  [() => P.count(-1, z), /whole number/],
  [() => P.count(z, 2), /takes the parser last/],
])('a wrong argument is refused when the parser is built (%#)', (build, message) => {
  expect(grammarErrorOf(build)).toMatch(message)
})

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  test.each(['chainl1', 'chainr1', 'chainl', 'chainr'])('an operator of %s must give a function', (name) => {
    const chain = engine(P[name](P.digit, P.char('+'), 0))
    expect(P.parse(chain, '1')).toSucceedWith('1')
    expect(grammarErrorOf(() => P.parse(chain, '1+2'))).toMatch(/operator.*must give a function, but gave string/)
  })
})

test.each(['parse', 'parsePrefix', 'parseOrThrow', 'parseAll', 'findAll'])('%s refuses null as options', (name) => {
  expect(grammarErrorOf(() => P[name](z, 'z', null))).toMatch(/options must be an object, but is null/)
})

test.each([
  ['lint', lint],
  ['diagram', diagram],
])('%s names a rule whose definition throws, however deep it lies', (_name, tool) => {
  const broken = P.rule('broken', () => {
    throw new Error('no such table')
  })
  const grammar = P.rule('top', () => P.many(z.or(P.lazy(() => P.seq(P.digit, broken)))))
  expect(grammarErrorOf(() => tool(grammar))).toMatch(/rule "broken" threw Error: no such table/)
})
