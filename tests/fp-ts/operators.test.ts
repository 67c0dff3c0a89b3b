import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import { sequenceS, sequenceT } from 'fp-ts/lib/Apply.js'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import { depthFirstEngines } from '../support/engines.js'

const number = P.digit.map(Number)

test('flatMap and as take the parser last or first, as those of fp-ts do', () => {
  const letters = (times) => P.count(times, P.letter)
  for (const parser of [pipe(number, F.flatMap(letters)), F.flatMap(number, letters)])
    expect(P.parse(parser, '2ab')).toSucceedWith(['a', 'b'])
  for (const value of ['x', undefined])
    for (const parser of [pipe(number, F.as(value)), F.as(number, value)])
      expect(P.parse(parser, '2')).toSucceedWith(value)
})

/** The kinds of node in a graph that has no rules. */
const kindsIn = (node) => [node.kind, ...(node.inner ? [node.inner] : (node.data?.items ?? [])).flatMap(kindsIn)]

test.each([
  ['sequenceT', sequenceT(F.Apply)(P.letter, P.digit)],
  ['sequenceS', sequenceS(F.Apply)({ a: P.letter, b: P.digit })],
  ['traverse', RA.traverse(F.Applicative)(P.char)(['a', 'b'])],
  ['apS', pipe(F.Do, F.apS('a', P.letter), F.apS('b', P.digit))],
])('%s builds a static sequence, all of which the compiler can see', (_name, parser) => {
  expect(kindsIn(parser)).toContain('seq')
  expect(kindsIn(parser)).not.toContain('chain')
})

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input, options?) => P.parse(engine(grammar), input, options)

  test("fp-ts's own sequences run from left to right", () => {
    expect(parse(sequenceT(F.Apply)(P.letter, number), 'a1')).toSucceedWith(['a', 1])
    expect(parse(sequenceS(F.Apply)({ z: P.letter, a: number }), 'a1')).toSucceedWith({ z: 'a', a: 1 })
    expect(parse(RA.traverse(F.Applicative)(P.char)(['a', 'b']), 'aa')).toFailAt(1, ['"b"'])
  })

  test('do-notation builds a fresh record in every round', () => {
    const group = pipe(
      F.Do,
      F.apS('size', number),
      F.apFirst(P.char(':')),
      F.bind('items', ({ size }) => P.count(size, P.letter)),
      F.let('text', ({ items }) => items.join('')),
    )
    expect(parse(P.many(group), '1:a2:bc')).toSucceedWith([
      { size: 1, items: ['a'], text: 'a' },
      { size: 2, items: ['b', 'c'], text: 'bc' },
    ])
  })

  test('__proto__ is an ordinary field', () => {
    for (const parser of [F.bindTo('__proto__')(P.many(number)), F.apS('__proto__', P.many(number))(F.Do)])
      expect(Object.entries(parse(parser, '1').value)).toEqual([['__proto__', [1]]])
  })

  test('alt can refer to the parser that it defines, and calls its function once', () => {
    const other = jest.fn(() => pipe(P.char('x'), F.apSecond(dots)))
    const dots = pipe(P.char('.'), F.alt(other))
    expect(other).not.toHaveBeenCalled()
    expect(parse(dots, 'xxx.')).toSucceedWith('.')
    expect(parse(dots, 'x?')).toFailAt(1, ['"."', '"x"'])
    expect(other).toHaveBeenCalledTimes(1)
  })

  test('chainRec takes no stack and is no nesting, whether or not its rounds consume', () => {
    const length = F.chainRec(0, (n) => P.option(E.right(n), P.anyChar.as(E.left(n + 1))))
    expect(parse(length, 'x'.repeat(200_000), { maxDepth: 10 })).toSucceedWith(200_000)
    const countdown = F.chainRec(200_000, (n) => F.of(n === 0 ? E.right('done') : E.left(n - 1)))
    expect(parse(countdown, '', { maxDepth: 10 })).toSucceedWith('done')
  })

  test('traverseArray takes more items than a call has room for arguments', () => {
    const items = Array(200_000).fill('k')
    expect(parse(F.traverseArray(() => P.letter)(items), items.join('')).value).toHaveLength(200_000)
    expect(parse(F.sequenceArray([]), '')).toSucceedWith([])
  })

  test('filter fails at the start of the value, having consumed it', () => {
    const even = pipe(
      number,
      F.filter((n) => n % 2 === 0),
    )
    const result = parse(P.letter.skipThen(even.or(P.digit)), 'a1')
    expect(result).toFailAt(1, [])
    expect(result.error.messages).toEqual(['invalid value'])
    expect(parse(P.attempt(even).or(P.digit), '1')).toSucceedWith('1')
  })

  test('the state passes through a pipe, and rolls back in alt', () => {
    const add = (n) => P.modifyState((sum) => sum + n)
    const parser = pipe(
      add(100),
      F.apSecond(P.letter),
      F.alt(() => pipe(number, F.chainFirst(add))),
    )
    expect(parse(parser, '4', { state: 1 })).toEqual({ ok: true, value: 4, end: 1, state: 5 })
  })
})

test('a Semigroup is called as a method', () => {
  const joining = {
    separator: '-',
    empty: '',
    concat(left, right) {
      return left + this.separator + right
    },
  }
  expect(P.parse(F.getSemigroup(joining).concat(P.letter, P.digit), 'a1')).toSucceedWith('a-1')
  expect(P.parse(F.getMonoid(joining).concat(P.letter, P.digit), 'a1')).toSucceedWith('a-1')
})

describe.each(depthFirstEngines)('the newer names on the %s engine', (_name, engine) => {
  test('tap and orElse take the parser last or first', () => {
    for (const twice of [pipe(P.letter, F.tap(P.char)), F.tap(P.letter, P.char)])
      expect([P.parse(engine(twice), 'aa').value, P.parse(engine(twice), 'ab').ok]).toEqual(['a', false])
    for (const either of [
      pipe(
        number,
        F.orElse(() => P.letter),
      ),
      F.orElse(number, () => P.letter),
    ])
      expect(P.parse(engine(P.many(either)), '1a')).toSucceedWith([1, 'a'])
  })

  test('chainOptionK and fromPredicate fail with what they are told to', () => {
    const half = F.chainOptionK(() => 'odd')((n) => (n % 2 === 0 ? O.some(n / 2) : O.none))(number)
    expect(P.parse(engine(half), '4')).toSucceedWith(2)
    expect(P.parse(engine(half), '3').error).toMatchObject({ offset: 0, messages: ['odd'] })
    const small = number.chain(F.fromPredicate((n) => n < 5))
    expect(P.parse(engine(small), '4')).toSucceedWith(4)
    expect(P.parse(engine(small), '5').error.messages).toEqual(['invalid value'])
  })
})
