import { enterChain } from '../machine/bind.js'
import { enterChoice } from '../machine/choice.js'
import type { Step } from '../machine/continuations.js'
import type { Frame } from '../machine/frame.js'
import { enterLabel } from '../machine/label.js'
import { matchSucceed } from '../machine/leaves.js'
import { enterLeaf } from '../machine/machine.js'
import type { Outcome, Run } from '../machine/run.js'
import { enterMap, enterSeq } from '../machine/sequencing.js'
import { ambient, newId } from './ambient.js'
import { checkedFunction, checkedText } from './checks.js'
import type { Callback, Leaf, Node, NodeOfKind, Sequence } from './node.js'
import { nodeOf } from './node-of.js'
import type { Parser } from './parser.js'
import { shared } from './shared.js'

export { checkedFunction, checkedText } from './checks.js'
export { bodyOf, isNode, nodeOf } from './node-of.js'

export type Enter<N> = (run: Run, node: N, k: Frame) => Step
export type Match<N> = (node: N, run: Run) => Outcome

/** The iterator behind a suspending `yield* p`: it yields `p` to the engine and returns the engine's answer. */
class Request implements Iterator<unknown, unknown, unknown> {
  done = false
  asked = false

  constructor(public value: unknown) {}

  next(answer?: unknown): IteratorResult<unknown, unknown> {
    if (this.asked) {
      this.done = true
      this.value = answer
    }
    this.asked = true
    return this as IteratorResult<unknown, unknown>
  }
}

const keepingFirst = (first: Node, second: Node): Node => sequence([first, second], 0)
const keepingSecond = (first: Node, second: Node): Node => sequence([first, second], 1)
const giving = (node: Node, value: unknown): Node => keepingSecond(node, newLeaf('succeed', matchSucceed, value))
const either = (first: Node, second: Node): Node =>
  newNode('choice', enterChoice, null, { alternatives: [first, second], biased: false })
export const labelled = (node: Node, name: string | null): Node => newNode('label', enterLabel, node, name)

/** One object is both the `Parser` that users hold and the `Node` that engines read. */
export class ParserNode {
  transient: boolean = ambient.parsing
  id: number = ambient.parsing ? 0 : newId()
  cached: unknown = null
  cachedBy: unknown = null

  constructor(
    readonly kind: Node['kind'],
    readonly enter: Enter<never>,
    readonly match: Match<never> | null,
    readonly inner: Node | null,
    readonly data: unknown,
  ) {}

  map(this: Node, transform: Callback): Node {
    return newNode('map', enterMap, this, checkedFunction(transform, 'map'))
  }

  chain(this: Node, next: Callback): Node {
    return newNode('chain', enterChain, this, checkedFunction(next, 'chain'))
  }

  as(this: Node, value: unknown): Node {
    return shared(giving, this, value)
  }

  or(this: Node, other: unknown): Node {
    return shared(either, this, nodeOf(other))
  }

  label(this: Node, name: string): Node {
    return shared(labelled, this, checkedText(name, 'label'))
  }

  thenSkip(this: Node, next: unknown): Node {
    return shared(keepingFirst, this, nodeOf(next))
  }

  skipThen(this: Node, next: unknown): Node {
    return shared(keepingSecond, this, nodeOf(next))
  }

  pipe(...steps: Callback[]): unknown {
    return steps.reduce<unknown>((value, step) => checkedFunction(step, 'pipe')(value), this)
  }

  [Symbol.iterator](this: Node): Iterator<unknown, unknown, unknown> {
    const { perform } = ambient
    return perform === null ? new Request(this) : perform(this)
  }
}

export function newNode<Kind extends Node['kind']>(
  kind: Kind,
  enter: Enter<NodeOfKind<Kind>>,
  inner: NodeOfKind<Kind>['inner'],
  data: NodeOfKind<Kind>['data'],
): NodeOfKind<Kind> {
  // The parameters tie the rest to `kind`, which a class cannot do.
  return new ParserNode(kind, enter, null, inner, data) as unknown as NodeOfKind<Kind>
}

export const newLeaf = <Kind extends Leaf['kind']>(
  kind: Kind,
  match: Match<NodeOfKind<Kind>>,
  data: NodeOfKind<Kind>['data'],
): NodeOfKind<Kind> => new ParserNode(kind, enterLeaf, match, null, data) as unknown as NodeOfKind<Kind>

export const sequence = (items: readonly Node[], keep: Sequence['keep']): Node =>
  newNode('seq', enterSeq, null, { items, keep })

/** The typed face of a node. The caller's signature vouches for the types; the engines never see them. */
export const parserOf = <A, S, I>(node: Node): Parser<A, S, I> => node as unknown as Parser<A, S, I>
