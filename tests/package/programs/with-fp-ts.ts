import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import { sequenceT } from 'fp-ts/lib/Apply.js'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'

export const square: P.Parser<[string, number]> = sequenceT(F.Apply)(P.letter, P.digit.map(Number))
export const counted = pipe(F.Do, F.apS('square', square), F.apS('count', P.getState<number>()))
export const read = F.toEither(counted)

// @ts-expect-error: the state is missing
export const wrong = (): unknown => read('e4')

console.log(
  JSON.stringify(
    pipe(
      read('e4', { state: 1 }),
      E.getOrElseW((error) => error.expected),
    ),
  ),
)
