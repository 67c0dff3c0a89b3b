import * as P from 'fourfold'
import { diagram, lint } from 'fourfold/tools'

// Exported without annotations, so that their declarations must be able to name every type in them.
export const number = P.regex(/\d+/).map(Number)
export const point = P.gen(function* () {
  const x = yield* number
  yield* P.char(',')
  return { x, y: yield* number }
})
export const results = [point, P.compile(point), P.parallel(point)].map((parser) => P.parse(parser, '1,2'))

const failure = P.parse(point, '1,漢')

console.log(
  JSON.stringify({
    values: results.map((result) => result.ok && result.value),
    message: !failure.ok && P.formatError(failure.error),
    findings: lint(P.many(P.spaces)).findings.length,
    hasPicture: diagram(number).includes('<svg'),
  }),
)
