import type { Text } from '@codemirror/state'
import type { Completion } from '../editor/completions.js'
import type { Range } from '../editor/highlight/marks.js'
import type { Scan } from '../editor/highlight/scan.js'
import type { Problem } from '../editor/problems.js'

/** A `Session`, on this thread or behind a worker. It neither throws nor rejects. */
export interface Service {
  scan(text: string, ranges: readonly Range[]): Scan | Promise<Scan>
  problems(text: string): Problem[] | Promise<Problem[]>
  complete(text: string, offset: number): Completion[] | Promise<Completion[]>
}

let last: readonly [Text, string] | undefined

/** Several parts ask for the same text in turn, and joining its lines takes a while. */
export function textOf(doc: Text): string {
  if (last?.[0] !== doc) last = [doc, doc.toString()]
  return last[1]
}
