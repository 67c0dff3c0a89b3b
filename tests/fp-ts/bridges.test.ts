import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { depthFirstEngines } from '../support/engines.js'

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input) => P.parse(engine(grammar), input)

  test('toEither and toOption need the whole input and pass the options on', () => {
    const parser = engine(P.seq(P.digit, P.getState()))
    expect(F.toEither(parser)('1', { state: 2 })).toEqual(E.right(['1', 2]))
    expect(F.toOption(parser)('1', { state: 2 })).toEqual(O.some(['1', 2]))
    expect(F.toEither(parser)('12', { source: 'a.txt' })).toEqual(
      E.left(P.parse(parser, '12', { source: 'a.txt' }).error),
    )
    expect(F.toOption(parser)('12')).toEqual(O.none)
  })

  test.each([
    ['a string', 'bad', 'bad', false],
    ['an Error', new Error('bad'), 'bad', true],
    ['a record with a message', { message: 'bad', code: 1 }, 'bad', true],
    ['a record without one', { code: 1 }, 'invalid value', true],
    ['null', null, 'invalid value', true],
  ])('a Left of %s gives a message and loses nothing', async (_kind, error, message, isData) => {
    const failure = (offset) => ({ offset, messages: [message], data: isData ? [error] : [] })
    const errorOf = async (parser) => (await P.parseAsync(engine(parser), '1')).error
    expect(await errorOf(P.digit.skipThen(F.fromEither(E.left(error))))).toMatchObject(failure(1))
    expect(await errorOf(P.digit.skipThen(F.fromOption(() => error)(O.none)))).toMatchObject(failure(1))
    expect(await errorOf(P.digit.skipThen(F.fromTaskEither(TE.left(error))))).toMatchObject(failure(1))
    expect(await errorOf(P.digit.pipe(F.chainEitherK(() => E.left(error))))).toMatchObject(failure(0))
    expect(await errorOf(P.digit.pipe(F.chainTaskEitherK(() => TE.left(error))))).toMatchObject(failure(0))
  })

  test('optional tells a value of undefined from no value, and commits', () => {
    expect(parse(F.optional(P.eof), '')).toSucceedWith(O.some(undefined))
    expect(parse(F.optional(P.digit), '')).toSucceedWith(O.none)
    expect(parse(F.optional(P.seq(P.digit, P.digit)), '1')).toFailAt(1, ['digit'])
  })

  test('a failed task consumes nothing, so a choice moves on', async () => {
    const parser = F.fromTaskEither(TE.left('no')).or(P.digit.pipe(F.chainTaskEitherK((d) => TE.right(Number(d)))))
    expect(await F.toTaskEither(engine(parser))('1')()).toEqual(E.right(1))
  })

  test('a task parses when it is run, and again on each run', async () => {
    let runs = 0
    const task = F.toTaskEither(engine(F.fromTask(async () => ++runs)))('')
    expect(runs).toBe(0)
    expect([await task(), await task()]).toEqual([E.right(1), E.right(2)])
  })

  test('toTask gives the whole result, and toTaskEither its first error', async () => {
    const parser = engine(P.digit.thenSkip(P.modifyState((n) => n + 1)))
    expect(await F.toTask(parser)('1', { state: 1 })()).toEqual({ ok: true, value: '1', end: 1, state: 2 })
    expect(await F.toTaskEither(parser)('x', { state: 1 })()).toEqual(E.left(P.parse(parser, 'x').error))
  })

  test('a synchronous run of a task is a GrammarError that names parseAsync', () => {
    expect(() => F.toEither(engine(F.fromTask(async () => 1)))('')).toThrow(/parseAsync/)
  })
})
