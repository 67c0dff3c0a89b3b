import * as P from 'fourfold'
import * as F from 'fourfold/fp-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { whole, word } from './fields.js'

const record = pipe(
  F.Do,
  F.bind('name', () => word),
  F.chainFirst(() => P.char(',')),
  F.bind('count', () => whole),
  F.chainFirst(() => P.char(',')),
  F.bind('unit', () => word),
  F.chainFirst(() => P.char('\n')),
)

export default P.many(record)
