import { GrammarError } from '../errors/grammar-error.js'
import { enterAttempt, enterLookAhead, enterNotFollowedBy } from '../machine/backtracking.js'
import { enterChoice, enterLabel } from '../machine/choosing.js'
import { enterAround, enterEngine } from '../machine/delegating.js'
import type { Frame, Step } from '../machine/frame.js'
import {
  matchChar,
  matchEof,
  matchFail,
  matchItem,
  matchLiteral,
  matchNative,
  matchRegex,
  matchSpan,
  matchSucceed,
} from '../machine/leaves.js'
import { enterLeaf } from '../machine/machine.js'
import { enterRepeat } from '../machine/repetition.js'
import type { Outcome, Run } from '../machine/run.js'
import { enterCapture, enterChain, enterGen, enterMap, enterRule, enterSeq } from '../machine/sequencing.js'
import { ambient } from './ambient.js'
import type { Callback, Leaf, Node, NodeOfKind, RuleNode, Sequence } from './node.js'
import type { Parser } from './parser.js'

type Enter<N> = (run: Run, node: N, k: Frame) => Step
type Match<N> = (node: N, run: Run) => Outcome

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

/** One object is both the `Parser` that users hold and the `Node` that engines read. */
class ParserNode {
  transient: boolean = ambient.parsing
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
    return sequence([this, newLeaf('succeed', matchSucceed, value)], 1)
  }

  or(this: Node, other: unknown): Node {
    return newNode('choice', enterChoice, null, { alternatives: [this, nodeOf(other)], biased: false })
  }

  label(this: Node, name: string): Node {
    return newNode('label', enterLabel, this, checkedText(name, 'label'))
  }

  thenSkip(this: Node, next: unknown): Node {
    return sequence([this, nodeOf(next)], 0)
  }

  skipThen(this: Node, next: unknown): Node {
    return sequence([this, nodeOf(next)], 1)
  }

  pipe(...steps: Callback[]): unknown {
    return steps.reduce<unknown>((value, step) => step(value), this)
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

function meaningOf(kind: Node['kind']): readonly [Enter<never>, Match<never> | null] {
  switch (kind) {
    case 'seq':
      return [enterSeq, null]
    case 'choice':
      return [enterChoice, null]
    case 'repeat':
      return [enterRepeat, null]
    case 'map':
      return [enterMap, null]
    case 'chain':
      return [enterChain, null]
    case 'gen':
      return [enterGen, null]
    case 'rule':
      return [enterRule, null]
    case 'attempt':
      return [enterAttempt, null]
    case 'lookAhead':
      return [enterLookAhead, null]
    case 'notFollowedBy':
      return [enterNotFollowedBy, null]
    case 'label':
      return [enterLabel, null]
    case 'capture':
      return [enterCapture, null]
    case 'around':
      return [enterAround, null]
    case 'engine':
      return [enterEngine, null]
    case 'char':
      return [enterLeaf, matchChar]
    case 'eof':
      return [enterLeaf, matchEof]
    case 'fail':
      return [enterLeaf, matchFail]
    case 'item':
      return [enterLeaf, matchItem]
    case 'literal':
      return [enterLeaf, matchLiteral]
    case 'native':
      return [enterLeaf, matchNative]
    case 'regex':
      return [enterLeaf, matchRegex]
    case 'span':
      return [enterLeaf, matchSpan]
    case 'succeed':
      return [enterLeaf, matchSucceed]
  }
}

/** A node of any kind, for code that rewrites graphs. It brings the whole core into a bundle, so lib/prim does without. */
export const makeNode = <Kind extends Node['kind']>(
  kind: Kind,
  inner: NodeOfKind<Kind>['inner'],
  data: NodeOfKind<Kind>['data'],
): NodeOfKind<Kind> => new ParserNode(kind, ...meaningOf(kind), inner, data) as unknown as NodeOfKind<Kind>

export const sequence = (items: readonly Node[], keep: Sequence['keep']): Node =>
  newNode('seq', enterSeq, null, { items, keep })

/** The typed face of a node. The caller's signature vouches for the types; the engines never see them. */
export const parserOf = <A, S, I>(node: Node): Parser<A, S, I> => node as unknown as Parser<A, S, I>

/** By shape, not `instanceof`: a program can load the ESM and the CommonJS build together. */
export const isNode = (value: unknown): value is Node =>
  (value as Partial<Node> | null | undefined)?.transient !== undefined

const MENDS: Readonly<Record<string, string>> = {
  undefined: ' If it is defined further down, refer to it as lazy(() => parser).',
  string: ' Wrap it in string().',
  array: ' Spread it.',
  function: ' Call it.',
}

/** The node behind a parser. `where` completes "Expected a parser …". */
export function nodeOf(parser: unknown, where = 'as an argument'): Node {
  if (isNode(parser)) return parser
  const type = parser === null ? 'null' : Array.isArray(parser) ? 'array' : typeof parser
  throw new GrammarError(`Expected a parser ${where}, but got ${type}.${MENDS[type] ?? ''}`)
}

export function checkedFunction<F>(callback: F, taker: string): F {
  if (typeof callback === 'function') return callback
  throw new GrammarError(`${taker} takes a function, but got ${typeof callback}.`)
}

export function checkedText(text: string, taker: string): string {
  if (typeof text === 'string') return text
  throw new GrammarError(`${taker} takes a string, but got ${typeof text}.`)
}

/** A rule's body, defined on first use. It lives as long as the rule does, even if a parse is what asks for it. */
export function bodyOf(rule: RuleNode): Node {
  if (rule.data.body !== null) return rule.data.body
  const { parsing } = ambient
  const { define } = rule.data
  ambient.parsing = rule.transient
  try {
    return (rule.data.body = nodeOf(define(), 'from the definition of a rule'))
  } finally {
    ambient.parsing = parsing
  }
}
