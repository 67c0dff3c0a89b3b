import type { State } from '../../core/state.js'
import type { Tree } from '../forest/tree.js'
import type { Token, Unit } from '../plan/plan.js'
import type { Call } from './entries.js'
import type { Attempt } from './scanning.js'

/** A token that is not among this many latest ones is run again. A list so short is cheaper than a map. */
const MAX_RECALLED = 32

/**
 * What the alternatives in one state share at one offset.
 *
 * A call is kept on its unit, since a map for each offset took a quarter of all allocation. Another state, a
 * look-ahead or another parse may want that place meanwhile, and then the call moves into its world's map.
 */
export class World {
  /** The latest. */
  attempts: Attempt | null = null
  /** The trees of the calls whose `freshState` is another. */
  trees: Map<Call, Tree> | null = null
  private displaced: Map<Unit, Call> | null = null

  constructor(
    readonly state: State,
    /** Another world with the same user state. */
    readonly other: World | undefined,
  ) {}

  callOf(unit: Unit): Call | undefined {
    return unit.world === this ? (unit.call as Call) : this.displaced?.get(unit)
  }

  attemptOf(token: Token): Attempt | null {
    let attempt = this.attempts
    for (let left = MAX_RECALLED; attempt !== null && left > 0; attempt = attempt.earlier, left--)
      if (attempt.token === token) return attempt
    return null
  }

  add(call: Call): void {
    const { unit } = call
    const holder = unit.world as World | null
    if (holder !== null) (holder.displaced ??= new Map()).set(unit, unit.call as Call)
    unit.world = this
    unit.call = call
  }
}

/** Takes `call` off its unit, which outlives the parse. */
export function release(call: Call): void {
  const { unit } = call
  if (unit.call === call) unit.world = unit.call = null
}
