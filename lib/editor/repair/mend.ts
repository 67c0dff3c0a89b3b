import type { PendingError } from '../../core/errors/pending-error.js'
import { describeError } from '../../core/errors/report.js'
import type { ParseError } from '../../core/errors/result.js'
import { startRun } from '../../core/execute.js'
import type { Source } from '../../core/input/source.js'
import type { Grammar, Reading } from '../grammar.js'
import { type Edit, growthOf, originalOffset, type Patch, patchesOf } from './edits.js'
import { Search } from './search.js'

/** An error, with the edits that get the parse past it. */
export interface FixableError extends ParseError {
  /** In order, and in offsets of the text as it was given. It is empty if the budget ran out. */
  readonly fix: Edit[]
}

/** A text after as many fixes as were found. */
export interface Mended {
  readonly errors: FixableError[]
  readonly patches: readonly Patch[]
  /** Of the text with the patches. It still has an error if the budget ran out. */
  readonly reading: Reading
}

/** Describes the places of the edited text as those of the given one. */
function sourceBehind(patches: readonly Patch[], source: Source): Source {
  const back = (offset: number): number => originalOffset(patches, offset, 'start')
  return {
    shift: 0,
    slice: (start, end) => source.slice(back(start), back(end)),
    locate: (offset) => source.locate(back(offset)),
    found: (offset) => source.found(back(offset)),
    excerpt: (offset) => source.excerpt(back(offset)),
  }
}

/** Fixes one error after another, up to the offset `goal`. */
export function mend(grammar: Grammar, given: Reading, goal = Infinity): Mended {
  const { source } = startRun(given.text, grammar.options)
  const budget = { left: grammar.budget }
  const errors: FixableError[] = []
  const edits: Edit[] = []
  let reading = given
  let shift = 0
  let floor = 0
  let patches: readonly Patch[] = []
  const note = (error: PendingError): number =>
    errors.push({ ...describeError(error, sourceBehind(patches, source), grammar.options.source), fix: [] })
  for (let isNew = true, error; (error = reading.errors[0]) && error.offset - shift < goal;) {
    if (isNew) note(error)
    const search = new Search(grammar, reading, floor, goal + shift, budget)
    const trial = reading.isAborted ? null : search.run()
    if (trial === null) {
      // A grammar that recovers or reports has found the later ones itself.
      reading.errors.slice(1).forEach(note)
      break
    }
    const { from, to, insert } = trial.edit
    const { fix } = errors.at(-1)!
    const edit = { from: from - shift, to: to - shift, insert }
    // Two edits that touch are one, so that the order in which a user applies them cannot matter.
    const touched = edits.at(-1)?.to === edit.from && fix.length > 0 ? (edits.pop(), fix.pop()) : undefined
    const whole = touched ? { from: touched.from, to: edit.to, insert: touched.insert + insert } : edit
    edits.push(whole)
    fix.push(whole)
    patches = patchesOf(edits)
    shift += growthOf(edit)
    floor = from + insert.length
    isNew = search.works(trial)
    reading = trial.reading
  }
  return { errors, patches, reading }
}
