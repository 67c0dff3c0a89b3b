import type { Parser } from '../../core/graph/parser.js'
import { parse } from '../../core/parse.js'
import { startOfWord } from '../../editor/repair/tokens.js'
import { formatTrace } from '../../tools/trace/format-trace.js'
import { trace, type TraceEvent } from '../../tools/trace/trace.js'

const MAX_EVENTS = 2000

/** The calls of named rules that begin at the word under the cursor or reach over it, and the calls around those. */
export function traceAt(parser: Parser<unknown>, text: string, cursor: number, state: unknown): string {
  const word = startOfWord(text, cursor)
  const events: TraceEvent[] = []
  /** Where the `enter` of each open call is in `events`. */
  const open: number[] = []

  function listen(event: TraceEvent): void {
    if (event.type === 'enter') return void (event.parallel || open.push(events.push(event) - 1))
    const { start, end } = event
    const reaches = end.offset > word || (end.offset === word && (event.type === 'fail' || word === text.length))
    const isWanted = start.offset <= cursor && (reaches || start.offset >= word)
    if (event.parallel) return void (isWanted && events.push(event))
    const index = open.pop()!
    if (isWanted || events.length > index + 1) events.push(event)
    else events.pop()
  }

  parse(trace(parser, listen), text, { state })
  return formatTrace(events.slice(0, MAX_EVENTS)) + (events.length > MAX_EVENTS ? '\n… (the rest is not shown)' : '')
}
