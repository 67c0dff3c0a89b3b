import * as P from 'fourfold'

type Call = string | { readonly callee: Call; readonly args: Call[] }

const call: P.Parser<Call> = P.gen(function* () {
  let callee: Call = yield* P.regex(/[a-z]+/)
  while (yield* P.optional(P.char('('))) {
    const args = yield* P.sepBy(call, P.char(','))
    yield* P.char(')')
    if (callee === 'boom') throw new Error('boom')
    callee = { callee, args }
  }
  return callee
})

export default call
