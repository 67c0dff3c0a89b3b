import { GrammarError } from '../../core/errors/grammar-error.js'
import type { Position } from '../../core/errors/result.js'
import { visible } from '../../core/errors/visible.js'
import type { TraceEvent } from './trace.js'

/** Past this, lines would grow with the square of the input. */
const MAX_INDENT = 40
const MAX_LISTED = 8

type Ending = Exclude<TraceEvent, { type: 'enter' }>

const place = ({ line, column }: Position): string => `${line}:${column}`

const listed = (items: readonly string[], joint: string): string =>
  items.slice(0, MAX_LISTED).join(joint) +
  (items.length > MAX_LISTED ? `${joint}${items.length - MAX_LISTED} more` : '')

function ending(event: Ending): string {
  if (event.type === 'succeed') {
    if (event.end.offset === event.start.offset) return '✓ empty'
    return `✓ ${event.preview === '' ? '' : `${JSON.stringify(event.preview)} `}to ${place(event.end)}`
  }
  const where = event.consumed || event.end.offset !== event.start.offset ? [`at ${place(event.end)}`] : []
  const expected = event.expected.length === 0 ? [] : [`expected ${listed(event.expected, ' or ')}`]
  return `✗ ${[...where, ...(event.consumed ? ['having consumed input'] : []), ...expected, ...event.messages].join(', ')}`
}

function line(event: TraceEvent, text: string): string {
  const indent = '│ '.repeat(Math.min(event.depth, MAX_INDENT)) + (event.depth > MAX_INDENT ? `(${event.depth}) ` : '')
  return indent + visible(text.trimEnd())
}

const heading = (event: TraceEvent): string => `${event.rule} ${place(event.start)}`

/** Turns events into lines as they come, so that a long trace is never held in memory. */
export class TraceTree {
  /** The last event, if it is an `enter`: a rule that calls no other gets one line and not two. */
  private opened: TraceEvent | null = null

  constructor(private readonly write: (line: string) => void) {}

  add(event: TraceEvent): void {
    if (event.type !== 'enter' && !event.parallel && this.opened?.depth === event.depth) {
      this.opened = null
      return this.write(line(event, `${heading(event)} ${ending(event)}`))
    }
    this.flush()
    if (event.parallel) this.write(line(event, `∥ ${heading(event)} ${event.type === 'enter' ? '' : ending(event)}`))
    else if (event.type === 'enter') this.opened = event
    else this.write(line(event, `└ ${event.rule} ${ending(event)}`))
  }

  flush(): void {
    if (this.opened !== null) this.write(line(this.opened, heading(this.opened)))
    this.opened = null
  }
}

/**
 * The events of a `trace` as a tree, with a line for each call of a rule, and one more to close a call that has
 * others inside it. Control characters are shown as escapes.
 *
 * @example
 * import { formatTrace, trace, type TraceEvent } from 'fourfold/tools'
 * const events: TraceEvent[] = []
 * P.parse(trace(P.rule('word', () => P.regex(/\w+/)), (event) => events.push(event)), 'hi')
 * formatTrace(events) // => 'word 1:1 ✓ "hi" to 1:3'
 */
export function formatTrace(events: Iterable<TraceEvent>): string {
  const lines: string[] = []
  const tree = new TraceTree((text) => lines.push(text))
  const given = typeof events?.[Symbol.iterator] === 'function' ? [...events] : null
  if (!given?.every((event) => event?.start?.line !== undefined))
    throw new GrammarError('formatTrace takes a list of the events that trace gave.')
  for (const event of given) tree.add(event)
  tree.flush()
  return lines.join('\n')
}
