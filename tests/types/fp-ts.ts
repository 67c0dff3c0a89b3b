import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import type { Kind, Kind2, Kind3, URIS } from 'fp-ts/HKT.js'
import { sequenceS, sequenceT } from 'fp-ts/lib/Apply.js'
import * as E from 'fp-ts/lib/Either.js'
import * as FE from 'fp-ts/lib/FromEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Monad1 } from 'fp-ts/lib/Monad.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { typeOf } from './type-of.js'

const number = P.digit.map(Number)
const add = (n: number) => P.modifyState((sum: number) => sum + n)
const counted = P.letter.thenSkip(add(1))

typeOf(number).is<Kind<F.URI, number>>()
typeOf(counted).is<Kind2<F.URI, number, string>>()
typeOf(P.uint8).is<Kind3<F.URI, Uint8Array, unknown, number>>()

typeOf(sequenceT(F.Apply)(number, P.letter)).is<P.Parser<[number, string]>>()
typeOf(sequenceT(F.Apply)(counted, number)).is<P.Parser<[string, number], number>>()
typeOf(sequenceS(F.Apply)({ size: number, name: P.letter })).is<P.Parser<{ size: number; name: string }>>()
typeOf(
  pipe(
    ['a'],
    RA.traverse(F.Applicative)(() => counted),
  ),
).is<P.Parser<readonly string[], number>>()
typeOf(
  pipe(
    [1],
    F.traverseArray((n) => P.count(n, counted)),
  ),
).is<P.Parser<readonly string[][], number>>()
typeOf(F.sequenceArray([P.letter, counted])).is<P.Parser<readonly string[], number>>()
typeOf(
  pipe(
    number,
    FE.chainEitherK(F.FromEither, F.Chain)((n) => E.right(n > 0)),
  ),
).is<P.Parser<boolean>>()

declare function twice<M extends URIS>(monad: Monad1<M>): <A>(action: Kind<M, A>) => Kind<M, [A, A]>
typeOf(twice(F.Monad)(number)).is<P.Parser<[number, number]>>()

// A pipe picks up the state from whichever step needs it.
typeOf(
  pipe(
    counted,
    F.map((name) => name.length),
  ),
).is<P.Parser<number, number>>()
typeOf(pipe(number, F.chainFirst(add))).is<P.Parser<number, number>>()
typeOf(
  pipe(
    counted,
    F.chain(() => number),
  ),
).is<P.Parser<number, number>>()
typeOf(
  pipe(
    F.of(1),
    F.flatMap(() => counted),
  ),
).is<P.Parser<string, number>>()
typeOf(
  pipe(
    number,
    F.alt(() => counted),
  ),
).is<P.Parser<number | string, number>>()
typeOf(pipe(number, F.apFirst(counted))).is<P.Parser<number, number>>()
typeOf(
  pipe(
    F.of((name: string) => name.length),
    F.ap(counted),
  ),
).is<P.Parser<number, number>>()
typeOf(
  pipe(
    counted,
    F.filter((name) => name === 'a'),
  ),
).is<P.Parser<'a', number>>()
typeOf(
  pipe(
    counted,
    F.filter((name) => name > 'a'),
  ),
).is<P.Parser<string, number>>()
typeOf(
  pipe(
    counted,
    F.filterMap((name) => O.some(name.length)),
  ),
).is<P.Parser<number, number>>()
typeOf(
  pipe(
    counted,
    F.chainTaskEitherK((name) => TE.right(name.length)),
  ),
).is<P.Parser<number, number>>()
typeOf(
  pipe(
    F.Do,
    F.apS('size', number),
    F.bind('names', ({ size }) => P.count(size, counted)),
    F.let('empty', ({ names }) => names.length === 0),
  ),
).is<P.Parser<{ readonly size: number; readonly names: string[]; readonly empty: boolean }, number>>()
// @ts-expect-error: the name is taken
pipe(number, F.bindTo('size'), F.apS('size', number))

typeOf(F.toEither(number)('')).is<E.Either<P.ParseError, number>>()
typeOf(pipe('', F.toEither(number))).is<E.Either<P.ParseError, number>>()
typeOf(F.toOption(counted)('', { state: 0 })).is<O.Option<string>>()
typeOf(F.toTaskEither(counted)('', { state: 0 })).is<TE.TaskEither<P.ParseError, string>>()
// @ts-expect-error: no state
F.toEither(counted)('')
// @ts-expect-error: no state
F.toTaskEither(counted)('')

typeOf(F.flatMap(number, (size) => P.count(size, counted))).is<P.Parser<string[], number>>()
typeOf(F.as(counted, 0)).is<P.Parser<number, number>>()
