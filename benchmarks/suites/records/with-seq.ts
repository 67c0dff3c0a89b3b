import * as P from 'fourfold'
import { whole, word } from './fields.js'

const record = P.seq(word, P.char(','), whole, P.char(','), word, P.char('\n')).map((parts) => ({
  name: parts[0],
  count: parts[2],
  unit: parts[4],
}))

export default P.many(record)
