import { errorOf, HERE, merge, movedTo } from '../core/errors/pending-error.js'
import type { Input } from '../core/errors/result.js'
import { toTheEnd } from '../core/execute.js'
import { nodeOf, parserOf } from '../core/graph/build.js'
import type { Hook } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { windowOn } from '../core/input/window.js'
import { FAIL, NO_CODE_UNITS, type Run } from '../core/machine/run.js'
import { around } from './native.js'
import { single } from './single.js'

/** Copies nothing, or many short fields of a long input would take quadratic time. */
function cutAt(input: Input, end: number): Input {
  if (typeof input === 'string') return input.slice(0, end)
  if (Array.isArray(input)) return Object.create(input, { length: { value: end } }) as unknown[]
  return (input as Uint8Array).subarray(0, end)
}

/** Goes back to `start`, and makes the input end where the run stood. Gives the way to undo that. */
function narrow(run: Run, start: number): () => number {
  const { offset: end, input, source, codeUnits, tables, stream } = run
  const { open = null, feed = null } = stream ?? {}
  const narrowFeed = feed?.over?.(start, end) ?? null
  if (narrowFeed === null) run.input = cutAt(input, end)
  if (stream !== null) Object.assign(stream, { open: null, feed: narrowFeed })
  run.source = windowOn(source, 0, start)
  run.codeUnits = NO_CODE_UNITS
  run.offset = start
  run.errorAt = -1
  return () => {
    Object.assign(run, { input, source, codeUnits, tables })
    if (stream !== null) Object.assign(stream, { open, feed })
    return end
  }
}

const AFTER_INNER: Hook = {
  role: 'within',
  skippable: false,
  leave(run, _mark, outcome) {
    const end = (run.tables!.get(narrow) as () => number)()
    if (outcome !== FAIL) {
      // What the field could have gone on with is not expected after it.
      run.errorAt = -1
      return outcome
    }
    // As when a filter turns a value down, the failure has consumed the whole field.
    const offset = run.errorOffset()
    const at = offset === end ? HERE : offset
    run.error = merge(movedTo(at, run.error), errorOf({ expected: [], valueEnd: end }, at))
    run.errorAt = end
    return FAIL
  },
}

/**
 * Runs `inner` over exactly the input that `outer` matches, and gives its value. For `inner` the input ends there,
 * but offsets, lines and columns are those of the whole. If `inner` fails, the failure has consumed what `outer` did.
 *
 * @example
 * const field = P.digit.chain((length) => P.within(P.count(Number(length), P.anyChar), P.natural))
 * P.parseOrThrow(P.many(field), '2423100') // => [42, 100]
 */
export function within<A, S1, I1, S2, I2>(
  outer: Parser<unknown, S1, I1>,
  inner: Parser<A, S2, I2>,
): Parser<A, S1 & S2, I1 & I2> {
  const whole = nodeOf(around(parserOf(toTheEnd(nodeOf(inner))), AFTER_INNER))
  // Generated code reads the input once for each function, so `inner` is handed over to, and is not a child.
  const afterOuter: Hook = {
    role: 'within',
    skippable: true,
    rescues: true,
    leave(run, mark, outcome) {
      if (outcome === FAIL) return outcome
      // What `memo` knows of the whole input does not hold of a part, so the tables start afresh.
      run.tables = new Map([[narrow, narrow(run, mark.offset)]])
      return run.handOver(whole)
    },
  }
  return single(around(outer, afterOuter))
}
