import { nodeOf } from '../core/build.js'
import type { Hook, Node } from '../core/node.js'
import type { AnyParser, Parser } from '../core/parser.js'
import { movedTo } from '../core/problem.js'
import { FAIL, type Mark, type Outcome, type Run } from '../core/run.js'
import { withSlot } from '../core/state.js'
import { around } from './native.js'

/** Records the failure in the registers, and hands over to `skip`. If that fails too, the failure stands. */
function resume(run: Run, mark: Mark, skip: AnyParser, from: 'start' | 'error'): Outcome {
  const { problem, problemAt, cut, state } = run
  const offset = run.problemOffset()
  const recovered = { problem: movedTo(offset, problem), earlier: state.recovered }
  run.stateUses++
  run.state = withSlot(mark.state, 'recovered', recovered)
  run.offset = from === 'start' ? mark.offset : offset
  run.problemAt = -1
  run.cut = false
  const skipping: Node = nodeOf(
    around(skip, {
      role: 'skip',
      skippable: false,
      leave(_run, _mark, outcome) {
        // Without this, a loop would meet the same error for ever, or at the end of the input.
        if (outcome !== FAIL && run.offset > mark.offset) {
          run.problemAt = -1
          return outcome
        }
        Object.assign(run, { problem, problemAt, cut, state })
        return FAIL
      },
    }),
  )
  return run.handOver(skipping)
}

/**
 * When `parser` fails having consumed input or under a `cut`: notes the error, runs `skip` from the start of
 * `parser` or from the error, and gives its value. For the library's own use.
 */
export function recovering<A, S, I>(parser: AnyParser, skip: AnyParser, from: 'start' | 'error'): Parser<A, S, I> {
  nodeOf(skip)
  const hook: Hook = {
    role: 'recover',
    skippable: true,
    rescues: true,
    writesState: true,
    leave(run, mark, outcome) {
      if (outcome !== FAIL || !run.failedConsuming(mark.offset)) return outcome
      if (!run.guessing || run.cut || run.recovery === 'bold') return resume(run, mark, skip, from)
      run.recovery = 'declined'
      return FAIL
    },
  }
  return around(parser, hook)
}
