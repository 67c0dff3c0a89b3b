import type { Run } from './run.js'

const KEY = /* @__PURE__ */ Symbol.for('fourfold.journal')

/**
 * The effects that a parse started before it read anything. A parse of bytes begins again if the grammar turns out
 * to read text, and is then given their results, so that none runs twice.
 */
export interface Journal {
  readonly started: unknown[]
  /** How many of them the present run has met. */
  met: number
}

export function keepJournal(run: Run, started: unknown[]): void {
  ;(run.tables ??= new Map()).set(KEY, { started, met: 0 } satisfies Journal)
}

export function startEffect(run: Run, effect: () => unknown): unknown {
  const journal = run.tables?.get(KEY) as Journal | undefined
  if (journal === undefined) return effect()
  if (journal.met < journal.started.length) return journal.started[journal.met++]
  const result = effect()
  if (run.offset === 0) journal.met = journal.started.push(result)
  return result
}
