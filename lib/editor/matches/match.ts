import type { PendingError } from '../../core/errors/pending-error.js'
import { FAIL } from '../../core/machine/run.js'
import type { State } from '../../core/machine/state.js'

/** What was run: a named rule, or a stretch of the items of a list. A do-block may build the same one again and again. */
export interface Key {
  /** A rule's definition, or a list's item. */
  readonly source: object
  /** A list's separator. */
  readonly link: object | null
  /** A rule's name, or the role of a list's separator. */
  readonly name: string
  readonly isRule: boolean
}

export const sameKey = (a: Key, b: Key): boolean =>
  a === b || (a.source === b.source && a.link === b.link && a.name === b.name)

/** Every match may have examined this much more on either side than it says, so most leaves need no watching. */
export const SLACK = 24

/**
 * One run of a rule, with all that is needed to take its place in a later parse. It never changes, so documents share it.
 * Its children count from `base`, and moving it copies one object however much it holds.
 */
export class Match {
  constructor(
    /** `null` for a match that only groups others. */
    readonly key: Key | null,
    /** In the offsets of its parent. */
    readonly start: number,
    /** Where it began in the text that it was made from. Its children and its error have the offsets of that text. */
    readonly base: number,
    readonly length: number,
    /** How far it examined the text before and after its start. */
    readonly behind: number,
    readonly ahead: number,
    /** `FAIL` if it failed or noted something. Then only its children are of use. */
    readonly value: unknown,
    /** The states that it began and ended in, or `null` if it never looked. */
    readonly states: readonly [before: State, after: State] | null,
    /** What is pending at its end. */
    readonly error: PendingError | null,
    /** How much white space a tight span would leave off its end. */
    readonly skipped: number,
    /** A function where they are costly to find and only a tree needs them. */
    readonly children: readonly Match[] | (() => readonly Match[]),
  ) {}

  /** One that only holds others, and takes the place of nothing. */
  static holding(key: Key | null, start: number, end: number, children: Match['children']): Match {
    return new Match(key, start, start, end - start, 0, 0, FAIL, null, null, 0, children)
  }

  at(start: number): Match {
    if (start === this.start) return this
    const { key, base, length, behind, ahead, value, states, error, skipped, children } = this
    return new Match(key, start, base, length, behind, ahead, value, states, error, skipped, children)
  }
}
