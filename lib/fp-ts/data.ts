// fp-ts's data types are plain objects. Building them here keeps its code out of a user's bundle.

import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'

export const none: Option<never> = { _tag: 'None' }
export const some = <A>(value: A): Option<A> => ({ _tag: 'Some', value })
export const left = <E>(error: E): Either<E, never> => ({ _tag: 'Left', left: error })
export const right = <A>(value: A): Either<never, A> => ({ _tag: 'Right', right: value })
