import type { State } from '../../core/machine/state.js'
import type { ForestNode } from '../forest/forest-node.js'
import type { Nonterminal, Token } from '../grammar/plan.js'
import type { GssNode } from './entries.js'
import type { ScanResult } from './scan.js'

/** A token that is not among this many latest ones is run again. A list so short is cheaper than a map. */
const MAX_RECALLED = 32

/**
 * An Earley set: what the alternatives in one state share at one offset.
 *
 * A call is kept on its nonterminal, since a map for each offset took a quarter of all allocation. Another state, a
 * look-ahead or another parse may want that place meanwhile, and then the call moves into its Earley set's map.
 */
export class EarleySet {
  /** The latest. */
  scans: ScanResult | null = null
  /** The trees of the calls whose `latestState` is another. */
  trees: Map<GssNode, ForestNode> | null = null
  private displaced: Map<Nonterminal, GssNode> | null = null

  constructor(
    readonly state: State,
    /** Another Earley set with the same user state. */
    readonly other: EarleySet | undefined,
  ) {}

  callOf(nonterminal: Nonterminal): GssNode | undefined {
    return nonterminal.set === this ? (nonterminal.call as GssNode) : this.displaced?.get(nonterminal)
  }

  scanResultOf(token: Token): ScanResult | null {
    let result = this.scans
    for (let left = MAX_RECALLED; result !== null && left > 0; result = result.earlier, left--)
      if (result.token === token) return result
    return null
  }

  add(call: GssNode): void {
    const { nonterminal } = call
    const holder = nonterminal.set as EarleySet | null
    if (holder !== null) (holder.displaced ??= new Map()).set(nonterminal, nonterminal.call as GssNode)
    nonterminal.set = this
    nonterminal.call = call
  }
}

/** Takes `call` off its nonterminal, which outlives the parse. */
export function release(call: GssNode): void {
  const { nonterminal } = call
  if (nonterminal.call === call) nonterminal.set = nonterminal.call = null
}
