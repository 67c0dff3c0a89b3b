// What a chart is made of. An entry is reached only from the alternatives that are alive inside it, so the garbage
// collector frees it when the last of them dies. The forest points at none of this.

import type { State } from '../../core/machine/state.js'
import type { ForestNode, Reading } from '../forest/forest-node.js'
import type { FollowSet } from '../grammar/follow-set.js'
import type { Nonterminal, Slot } from '../grammar/plan.js'
import type { PrecedenceChain } from '../grammar/precedence-chain.js'
import type { SuspendedBlock } from './suspended-block.js'

/** A result of an op: a `ForestNode` from a nonterminal, or a value from a token. */
export interface Match {
  readonly right: unknown
  readonly end: number
  readonly state: State
}

/** An alternative: it stands at `slot` inside `call`, having matched `tree`. */
export class Item {
  /** The next item that is ready, or that waits on the same call. */
  next: Item | null = null
  /** Set if its call is a do-block. */
  block: SuspendedBlock | null = null
  /** The rules between it and the call that it waits on, which have no calls of their own yet. */
  precedenceChain: PrecedenceChain | null = null

  constructor(
    public slot: Slot,
    public call: GssNode,
    public tree: ForestNode | null,
    readonly state: State,
  ) {}
}

/** The results that a ranked nonterminal holds back until it has seen all that end at the offset. */
export interface RankedResults {
  readonly end: number
  rank: number
  candidates: { readonly reading: Reading; readonly state: State }[]
}

/** A node of the graph-structured stack: one call of a nonterminal, at an offset and in a state, for all its callers. */
export class GssNode {
  waiters: Item | null = null
  /** Its results that consumed nothing, for the callers that come later. */
  empties: Match[] | null = null
  /** Its trees at the latest offset that has any, in the first state to make one there. */
  latest: ForestNode | null = null
  latestState: State | null = null
  /** How many callers in a row have nothing left to do after it. */
  tailCalls = 0
  /** The waiter at the top of that chain, once Leo's optimisation has looked for it. */
  leoTop: Item | null = null
  /** What may follow its results, once that has been asked. */
  follow: FollowSet | null = null
  /** The latest offset at which it has ended. An error there lies after it, and not inside its label or context. */
  closedAt = -1
  /** A `RankedResults`, the ends that `reject` forbids, or a count of rounds, by the kind of nonterminal. */
  held: RankedResults | ReadonlySet<number> | number | null = null

  constructor(
    readonly nonterminal: Nonterminal,
    readonly start: number,
    /** How many rules and do-blocks are open inside it. */
    public depth: number,
    /** The depth that a tail call through `chain` returns to. */
    readonly tailDepth: number,
  ) {}

  /** It has matched up to `offset`, so a context ends there and what a hidden parser still expects is dropped. */
  close(offset: number): void {
    if (this.nonterminal.label === null || this.nonterminal.context !== null) this.endAt(offset)
  }

  /** The chart may have gone back, and what counts for an error is how far it got. */
  endAt(offset: number): void {
    if (offset > this.closedAt) this.closedAt = offset
  }
}

/** The name of the nearest named rule that `inner` was called from. */
export function enclosingRule(inner: GssNode): string | undefined {
  const reached = new Set([inner])
  for (const call of reached) {
    if (call.nonterminal.name !== undefined) return call.nonterminal.name
    for (let waiter = call.waiters; waiter !== null; waiter = waiter.next) reached.add(waiter.call)
  }
  return undefined
}
