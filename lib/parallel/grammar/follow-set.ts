import { ANY_UNIT } from '../../analysis/facts.js'
import type { Run } from '../../core/machine/run.js'
import { ASCII, Guard, UNKNOWN } from './guard.js'

/** A token that may come next. */
export interface Follower {
  readonly guard: Guard
  /** `null` if it cannot be tried ahead of its turn. */
  readonly match: ((run: Run, depth: number) => unknown) | null
}

/** The tokens that may come next, somewhere in a parser. */
export class FollowSet {
  private readonly byCode: (readonly Follower[] | undefined)[] = []
  private unions: WeakMap<FollowSet, FollowSet> | null = null
  private closed: FollowSet | null = null
  private lastOuter: FollowSet | null = null
  private lastInOuter: FollowSet = this

  constructor(
    readonly followers: ReadonlySet<Follower>,
    /** Whether the parser may end first, so that what follows it may come next too. */
    readonly mayEnd: boolean,
    /** Whether the state may change first, so that trying a token now proves nothing. */
    readonly mayChangeState: boolean,
  ) {}

  startingWith(code: number): readonly Follower[] {
    return code >= ASCII ? this.admitting(code) : (this.byCode[code - UNKNOWN] ??= this.admitting(code))
  }

  /** Gives one of the two if it holds the other, so that a fixed point shows as identity. */
  or(other: FollowSet): FollowSet {
    if (other === this || other === NOTHING || this === ANYTHING) return this
    if (this === NOTHING || other === ANYTHING) return other
    const unions = (this.unions ??= new WeakMap())
    return unions.get(other) ?? unions.set(other, this.unionWith(other)).get(other)!
  }

  /** What may come next if `outer` follows the parser. */
  before(outer: FollowSet): FollowSet {
    if (!this.mayEnd || outer === END) return this
    if (this === END) return outer
    if (outer !== this.lastOuter) {
      this.lastOuter = outer
      this.lastInOuter = this.withoutEnd().or(outer)
    }
    return this.lastInOuter
  }

  withoutEnd(): FollowSet {
    if (!this.mayEnd || this === ANYTHING) return this
    return (this.closed ??= new FollowSet(this.followers, false, this.mayChangeState))
  }

  private admitting(code: number): Follower[] {
    return [...this.followers].filter(({ guard }) => guard.admits(code))
  }

  private unionWith(other: FollowSet): FollowSet {
    const followers = new Set([...this.followers, ...other.followers])
    const [mayEnd, mayChangeState] = [this.mayEnd || other.mayEnd, this.mayChangeState || other.mayChangeState]
    const isSame = (set: FollowSet): boolean =>
      set.followers.size === followers.size && set.mayEnd === mayEnd && set.mayChangeState === mayChangeState
    return [this, other].find(isSame) ?? new FollowSet(followers, mayEnd, mayChangeState)
  }
}

export const NOTHING: FollowSet = /* @__PURE__ */ new FollowSet(/* @__PURE__ */ new Set(), false, false)

export const END: FollowSet = /* @__PURE__ */ new FollowSet(/* @__PURE__ */ new Set(), true, false)

export const ANYTHING: FollowSet = /* @__PURE__ */ new FollowSet(
  /* @__PURE__ */ new Set([{ guard: /* @__PURE__ */ new Guard(ANY_UNIT), match: null }]),
  true,
  true,
)
