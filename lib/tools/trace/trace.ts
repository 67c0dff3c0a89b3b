import { summarise } from '../../core/errors/pending-error.js'
import type { Position } from '../../core/errors/result.js'
import { checkedFunction, nodeOf, parserOf } from '../../core/graph/build.js'
import type { Parser } from '../../core/graph/parser.js'
import { hex } from '../../core/input/source.js'
import { FAIL, type Run } from '../../core/machine/run.js'
import { watched } from './watch.js'

/**
 * A named rule has begun or ended. Lines and columns are those that an error would have.
 *
 * @example
 * import { trace, type TraceEvent } from 'fourfold/tools'
 * const events: TraceEvent[] = []
 * P.parse(trace(P.rule('digit', () => P.digit), (event) => events.push(event)), 'x')
 * events.map((event) => (event.type === 'fail' ? event.expected : event.type)) // => ['enter', ['digit']]
 */
export type TraceEvent = {
  readonly rule: string
  /** Where the rule began. */
  readonly start: Position
  /** How many named rules are open around it. Those that run breadth-first do not count. */
  readonly depth: number
  /** It runs breadth-first, so it succeeds any number of times, among the events of other rules, and never fails. */
  readonly parallel: boolean
} & (
  | { readonly type: 'enter' }
  | {
      readonly type: 'succeed'
      readonly end: Position
      /** The beginning of what it matched: text, or bytes in hexadecimal. It is empty for tokens. */
      readonly preview: string
    }
  | {
      readonly type: 'fail'
      /** Where its error lies. */
      readonly end: Position
      /** It counts as having consumed input, so only an `attempt` lets a `choice` move on. */
      readonly consumed: boolean
      readonly expected: string[]
      readonly messages: string[]
    }
)

const PREVIEW = { text: 40, bytes: 12 }

function previewOf({ kind, source }: Run, start: number, end: number): string {
  if (kind === 'tokens') return ''
  const isCut = end - start > PREVIEW[kind]
  const slice = source.slice(start, isCut ? start + PREVIEW[kind] : end)
  const shown = typeof slice === 'string' ? slice : Array.from(slice as Uint8Array, hex).join(' ')
  return isCut ? shown.replace(/[\ud800-\udbff]$/, '') + '…' : shown
}

/**
 * A copy of `parser` that gives the same results, and calls `listener` whenever a named rule begins or ends.
 * Its compiled parts run on the core.
 *
 * @example
 * import { trace } from 'fourfold/tools'
 * const seen: string[] = []
 * const word = P.rule('word', () => P.many1(P.letter))
 * P.parse(trace(word, ({ type, rule, start }) => seen.push(`${type} ${rule} ${start.offset}`)), 'hi')
 * seen // => ['enter word 0', 'succeed word 0']
 */
export function trace<A, S, I>(parser: Parser<A, S, I>, listener: (event: TraceEvent) => void): Parser<A, S, I> {
  checkedFunction(listener, 'trace')
  // By run, since parses can overlap, and one that throws leaves its rules open.
  const depths = new WeakMap<Run, number>()
  const shared = (run: Run, rule: string, start: number, parallel: boolean) => ({
    rule,
    start: run.source.locate(start),
    depth: depths.get(run) ?? 0,
    parallel,
  })
  const succeed = (run: Run, rule: string, start: number, end: number, parallel: boolean): void =>
    listener({
      type: 'succeed',
      ...shared(run, rule, start, parallel),
      end: run.source.locate(end),
      preview: previewOf(run, start, end),
    })
  return parserOf(
    watched(nodeOf(parser), {
      enter(run, rule) {
        const event = shared(run, rule, run.offset, false)
        depths.set(run, event.depth + 1)
        listener({ type: 'enter', ...event })
      },
      leave(run, rule, start, outcome) {
        depths.set(run, depths.get(run)! - 1)
        if (outcome !== FAIL) return succeed(run, rule, start, run.offset, false)
        const { expected, messages } = summarise(run.error)
        const end = run.source.locate(run.errorOffset())
        const consumed = run.failedConsuming(start)
        listener({ type: 'fail', ...shared(run, rule, start, false), end, consumed, expected, messages })
      },
      enterParallel: (run, rule, start) => listener({ type: 'enter', ...shared(run, rule, start, true) }),
      matchParallel: (run, rule, start, end) => succeed(run, rule, start, end, true),
    }),
  )
}
