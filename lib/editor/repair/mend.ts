import { type PendingError, summarise } from '../../core/errors/pending-error.js'
import { describeError } from '../../core/errors/report.js'
import type { ParseError } from '../../core/errors/result.js'
import { startRun } from '../../core/execute.js'
import type { Source } from '../../core/input/source.js'
import type { Grammar, Reading } from '../grammar.js'
import { type Edit, growthOf, originalOffset, type Patch, patchesOf } from './edits.js'
import { Search } from './search.js'
import { type Budget, firstErrorOf } from './trials.js'

/** An error, with the edits that get the parse past it. */
export interface FixableError extends ParseError {
  /** In order, and in offsets of the text as it was given. It is empty if no fix was found. */
  readonly fix: Edit[]
}

/** A text after as many fixes as were found. */
export interface Mended {
  readonly errors: FixableError[]
  readonly patches: readonly Patch[]
  /** Of the text with the patches. It still has the errors that have no fix. */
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

/** A text after the fixes so far. */
interface Progress {
  readonly edits: readonly Edit[]
  readonly reading: Reading
  /** By how much the edits have lengthened it. */
  readonly shift: number
  readonly floor: number
  readonly passed: number
}

/** Two edits that touch are one, so that the order in which a user applies them cannot matter. */
function withEdit(fix: readonly Edit[], edit: Edit): Edit[] {
  const last = fix.at(-1)
  if (last?.to !== edit.from) return [...fix, edit]
  return [...fix.slice(0, -1), { from: last.from, to: edit.to, insert: last.insert + edit.insert }]
}

/** The edits that get the parse past `error`, and where they lead. Edits that end in no cure are no fix. */
function fixOf(
  grammar: Grammar,
  error: PendingError,
  before: Progress,
  goal: number,
  budget: Budget,
): { readonly fix: Edit[]; readonly after: Progress } | null {
  const { errors, failure } = before.reading
  // The text is well formed past a `report`, so a fix must take the parse as far as it has come already.
  const isReport = error !== failure && summarise(error).expected.length === 0
  const next = errors.find(({ offset }) => offset > error.offset)?.offset ?? Infinity
  let { reading, shift, floor } = before
  for (let fix: Edit[] = []; !reading.isAborted;) {
    const search = new Search(grammar, reading, { floor, passed: before.passed, goal: goal + shift }, budget)
    const trial = search.run()
    if (trial === null || (isReport && !(search.works(trial) && trial.reach >= next))) break
    const { from, to, insert } = trial.edit
    fix = withEdit(fix, { from: from - shift, to: to - shift, insert })
    shift += growthOf(trial.edit)
    floor = from + insert.length
    reading = trial.reading
    if (search.works(trial))
      return { fix, after: { edits: [...before.edits, ...fix], reading, shift, floor, passed: before.passed } }
  }
  return null
}

/** An empty edit marks the place of an error that stays, for the tree. */
function passing(error: PendingError, { edits, reading, shift, floor }: Progress): Progress {
  const at = Math.max(floor, error.offset)
  const mark = { from: at - shift, to: at - shift, insert: '' }
  return { edits: [...edits, mark], reading, shift, floor: at, passed: error.offset }
}

/** Fixes one error after another, up to the offset `goal`. */
export function mend(grammar: Grammar, given: Reading, goal = Infinity): Mended {
  const { source } = startRun(given.text, grammar.options)
  const budget = { left: grammar.budget }
  const errors: FixableError[] = []
  let progress: Progress = { edits: [], reading: given, shift: 0, floor: 0, passed: -1 }
  let patches: readonly Patch[] = []
  const note = (error: PendingError, fix: Edit[]): number =>
    errors.push({ ...describeError(error, sourceBehind(patches, source), grammar.options.source), fix })
  for (let error; (error = firstErrorOf(progress.reading, progress.passed)) && error.offset - progress.shift < goal;) {
    const { reading, passed } = progress
    const found = budget.left > 0 ? fixOf(grammar, error, progress, goal, budget) : null
    if (found !== null) {
      note(error, found.fix)
      progress = found.after
      patches = patchesOf(progress.edits)
    } else if (error === reading.failure) {
      note(error, [])
      break
    } else {
      // A grammar that recovers or reports has gone on by itself.
      const { offset } = error
      for (const noted of reading.errors)
        if (noted !== reading.failure && noted.offset > passed && noted.offset <= offset) note(noted, [])
      progress = passing(error, progress)
    }
  }
  return { errors, patches: patchesOf(progress.edits), reading: progress.reading }
}
