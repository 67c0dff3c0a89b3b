// What a parse has noted, as a list from the newest entry back. Entries never change, so it rolls back with the state.

import { type Context, inContext, type PendingError } from '../core/errors/pending-error.js'
import { describeError, MAX_CONTEXTS } from '../core/errors/report.js'
import type { ParseError, Result } from '../core/errors/result.js'
import type { Run } from '../core/machine/run.js'
import { type Notes, withSlot } from '../core/machine/state.js'

type Entry =
  /** `recovered` is a failure that the parse got past. The error's offset is never `HERE`. */
  | { readonly kind: 'recovered' | 'reported' | 'warning'; readonly error: PendingError }
  /** All the earlier entries back to `since` were made inside `context`. */
  | { readonly kind: 'context'; readonly context: Context; readonly since: Notes | null }

class NoteList implements Notes {
  readonly hasError: boolean
  readonly recoveredAt: number

  constructor(
    private readonly entry: Entry,
    private readonly earlier: NoteList | null,
  ) {
    this.hasError = entry.kind === 'recovered' || entry.kind === 'reported' || earlier?.hasError === true
    this.recoveredAt = entry.kind === 'recovered' ? entry.error.offset : (earlier?.recoveredAt ?? -1)
  }

  addTo(result: Result<unknown>, { source, options }: Run): Result<unknown> {
    const describe = (error: PendingError): ParseError => describeError(error, source, options.source)
    const noted = this.list()
    const errors = [...noted.errors.map(describe), ...(result.ok ? [] : result.errors)]
    const warnings = noted.warnings.map((warning): ParseError => ({ ...describe(warning), severity: 'warning' }))
    const [error] = errors
    const whole: Result<unknown> =
      error === undefined ? result : { ok: false, error, errors, ...(result.ok && { partial: result.value }) }
    return warnings.length === 0 ? whole : { ...whole, warnings }
  }

  list(): ReturnType<Notes['list']> {
    const errors: PendingError[] = []
    const warnings: PendingError[] = []
    const open: Extract<Entry, { kind: 'context' }>[] = []
    for (let notes = this as NoteList | null; notes !== null; notes = notes.earlier) {
      const { entry } = notes
      while (open.at(-1)?.since === notes) open.pop()
      if (entry.kind === 'context') open.push(entry)
      else
        (entry.kind === 'warning' ? warnings : errors).push(
          open.slice(-MAX_CONTEXTS).reduceRight((error, { context }) => inContext(error, context), entry.error),
        )
    }
    return { errors: errors.reverse(), warnings: warnings.reverse() }
  }
}

const notesOf = (run: Run): NoteList | null => run.state.notes as NoteList | null

export function addNote(run: Run, entry: Entry): void {
  run.stateUses++
  run.state = withSlot(run.state, 'notes', new NoteList(entry, notesOf(run)))
}

/** The offset of the last failure that the run got past, or -1. */
export const recoveredAt = (run: Run): number => notesOf(run)?.recoveredAt ?? -1
