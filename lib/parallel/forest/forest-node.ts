import type { Nonterminal, Slot } from '../grammar/plan.js'

/** One way to have got past `slot`: by way of `left`, the slots before it, and then `right`, the slot's own result. */
export interface Reading {
  slot: Slot
  left: ForestNode | null
  /** A `ForestNode` if the slot holds one, otherwise a token's value. */
  right: unknown
}

/** The bits of `ForestNode.flags`. */
export const VISITING = 1
/** It and all below it take no more readings. */
export const SEALED = 2
/** Once sealed: it stands for more than one parse. */
export const AMBIGUOUS = 4
/** Its own reading is the one that wins. */
export const ORDERED = 8
export const HAS_VALUE = 16
/** Rounds of a repetition are missing between it and `left`. */
export const HAS_GAP = 32
/** It took over from a tree of the same span that was sealed too soon to take another reading. */
export const REOPENED = 64
/** Its value has been asked for, so it takes no more readings, though it may not be sealed. */
export const FROZEN = 128
/** What can be freed below it has been. */
export const SETTLED = 256
export const FINAL: number = SEALED | FROZEN

/**
 * A node of the shared, packed forest: all the ways in which a nonterminal, or the start of one of its productions, matches
 * a span. It is its own first reading, so that an unambiguous parse allocates nothing else.
 */
export class ForestNode implements Reading {
  others: Reading[] | null = null
  flags = 0
  /** In a repetition: how many items it holds, as far as that matters. */
  rounds = 0
  value: unknown = undefined
  /** The tree that its call made before it at the same offset. */
  sibling: ForestNode | null = null

  constructor(
    public slot: Slot,
    public left: ForestNode | null,
    public right: unknown,
    /** `null` unless it is a whole result. */
    readonly nonterminal: Nonterminal | null,
    readonly start: number,
    readonly end: number,
  ) {}

  pack(slot: Slot, left: ForestNode | null, right: unknown): void {
    const reading = { slot, left, right }
    if (this.others === null) this.others = [reading]
    else this.others.push(reading)
  }

  readings(): Reading[] {
    const own = { slot: this.slot, left: this.left, right: this.right }
    return this.others === null ? [own] : [own, ...this.others]
  }

  setReadings([own, ...others]: readonly Reading[]): void {
    this.slot = own!.slot
    this.left = own!.left
    this.right = own!.right
    this.others = others.length === 0 ? null : others
  }

  /** A tree of the same span with one reading. */
  withReading({ slot, left, right }: Reading): ForestNode {
    return new ForestNode(slot, left, right, this.nonterminal, this.start, this.end)
  }
}

export const childOf = ({ slot, right }: Reading): ForestNode | null => (slot.holdsTree ? (right as ForestNode) : null)

export const isAmbiguous = (tree: ForestNode | null): boolean => tree !== null && (tree.flags & AMBIGUOUS) !== 0

/** Told of work that could explode. It throws once there has been too much. */
export interface Meter {
  charge(work: number): void
}
