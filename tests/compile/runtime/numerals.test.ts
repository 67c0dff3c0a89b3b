import fc from 'fast-check'
import * as P from 'fourfold'
import { runs } from '../random-grammars.js'

const number = P.regex(/[^]*/).map(Number)
const compiled = P.compile(number)

test('map(Number) on a token reads the number in place', () => {
  expect(P.generateModule(number)).toContain('numberAt(')
})

test.each(['', '-', '.', '-.', '.5', '5.', '-0', '-0.0', '007', '1.2.3', '0x1f', ' 1', '1e3', '+1', '0.1', '1/2'])(
  'and gives what Number does for %j',
  (text) => expect(P.parseOrThrow(compiled, text)).toBe(Number(text)),
)

test('and for any decimal, to the last bit', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,17}(\.\d{1,17})?$/), (text) =>
      Object.is(P.parseOrThrow(compiled, text), Number(text)),
    ),
    runs(5000),
  )
})
