import type { PendingError } from '../errors/pending-error.js'
import type { Result } from '../errors/result.js'
import type { Run } from './run.js'

/** The errors and warnings that a parse has noted and gone past. `lib/prim/notes.ts` makes them. */
export interface Notes {
  readonly hasError: boolean
  /** Oldest first, each inside the contexts that were open when it was noted. */
  list(): { readonly errors: PendingError[]; readonly warnings: PendingError[] }
  /** It is a method so that a bundle holds the code only if its grammar can note anything. */
  addTo(result: Result<unknown>, run: Run): Result<unknown>
}

/** Everything that rolls back with the input. It is immutable, so saving it is keeping a reference. */
export interface State {
  readonly user: unknown
  /** The indentation that the layout combinators measure against. */
  readonly layout: unknown
  /** The members that the input has added to open rules. */
  readonly extensions: unknown
  readonly notes: Notes | null
  /** How many matches an observer has on its stack. It is no part of the meaning, so `sameState` ignores it. */
  readonly matches: number
}

export const initialState = (user: unknown): State => ({
  user,
  layout: null,
  extensions: null,
  notes: null,
  matches: 0,
})

export const withSlot = <Slot extends keyof State>(state: State, slot: Slot, value: State[Slot]): State => ({
  user: slot === 'user' ? value : state.user,
  layout: slot === 'layout' ? value : state.layout,
  extensions: slot === 'extensions' ? value : state.extensions,
  notes: slot === 'notes' ? (value as State['notes']) : state.notes,
  matches: slot === 'matches' ? (value as number) : state.matches,
})

export const sameState = (a: State, b: State): boolean =>
  a === b ||
  (Object.is(a.user, b.user) && a.layout === b.layout && a.extensions === b.extensions && a.notes === b.notes)
