import type { Context, PendingError } from '../errors/pending-error.js'

/** The errors that recovery has got past, newest first. */
export type Recovered =
  /** The error's offset is never `HERE`. */
  | { readonly error: PendingError; readonly earlier: Recovered | null }
  /** Everything from `earlier` back to `since` happened inside `context`. */
  | { readonly context: Context; readonly since: Recovered | null; readonly earlier: Recovered | null }

/** Everything that rolls back with the input. It is immutable, so saving it is keeping a reference. */
export interface State {
  readonly user: unknown
  /** The indentation that the layout combinators measure against. */
  readonly layout: unknown
  /** The members that the input has added to open rules. */
  readonly extensions: unknown
  readonly recovered: Recovered | null
}

export const initialState = (user: unknown): State => ({ user, layout: null, extensions: null, recovered: null })

export const withSlot = <Slot extends keyof State>(state: State, slot: Slot, value: State[Slot]): State => ({
  user: slot === 'user' ? value : state.user,
  layout: slot === 'layout' ? value : state.layout,
  extensions: slot === 'extensions' ? value : state.extensions,
  recovered: slot === 'recovered' ? (value as State['recovered']) : state.recovered,
})

export const sameState = (a: State, b: State): boolean =>
  a === b ||
  (Object.is(a.user, b.user) && a.layout === b.layout && a.extensions === b.extensions && a.recovered === b.recovered)
