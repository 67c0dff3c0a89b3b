// One descriptor for each kind of node. Code that walks, copies or compares graphs asks here, and names no kind itself.
// It brings the whole core into a bundle, so lib/prim does without.

import { expectedOnly, type PendingError } from '../errors/pending-error.js'
import { enterAttempt } from '../machine/attempt.js'
import { enterChain, enterGen } from '../machine/bind.js'
import { enterChoice } from '../machine/choice.js'
import { enterAround, enterEngine } from '../machine/delegating.js'
import { enterLabel } from '../machine/label.js'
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
import { enterLookAhead, enterNotFollowedBy } from '../machine/look-ahead.js'
import { enterLeaf } from '../machine/machine.js'
import { enterRepeat } from '../machine/many.js'
import { enterCapture, enterMap, enterRule, enterSeq } from '../machine/sequencing.js'
import { type Enter, type Match, ParserNode } from './build.js'
import type { CharTest, InputKind, Leaf, Node, NodeOfKind } from './node.js'
import { asciiTable, byteTable } from './tabulate.js'
import { applyInfix } from './values.js'

interface Descriptor<N extends Node> {
  /** How the core runs it. */
  readonly enter: Enter<N>
  readonly match: Match<N> | null
  /** The children that it holds itself, in the order in which they first run. A rule's body is not among them. */
  parts(node: N): readonly Node[]
  withParts(node: N, parts: readonly Node[]): Node
  /** The kind of input that it reads itself. */
  reads?(node: N): InputKind | undefined

  // Its identity, besides its kind and its parts. Stored modules rely on the first two, so those must never change.
  /** What generated code is written from, as JSON. */
  signature?(node: N): unknown
  /** What generated code takes from it by reference. */
  references?(node: N): unknown[]
  /** What decides which input it accepts, whatever its value and its errors. An array counts by its contents. */
  language?(node: N): unknown[]
}

type Structure<N extends Node> = Pick<Descriptor<N>, 'enter' | 'match' | 'parts' | 'withParts'>
type Wrapper = Extract<Node, { inner: Node }>

const childless = <N extends Node>(enter: Enter<N>, match: Match<N> | null = null): Structure<N> => ({
  enter,
  match,
  parts: () => [],
  withParts: (node) => node,
})

const leaf = <N extends Leaf>(match: Match<N>): Structure<N> => childless<N>(enterLeaf, match)

const wrapper = <N extends Wrapper>(enter: Enter<N>): Structure<N> => ({
  enter,
  match: null,
  parts: ({ inner }) => [inner],
  withParts: ({ kind, data }: Wrapper, [inner]) => makeNode(kind, inner!, data),
})

const text = (): InputKind => 'text'
const ownData = ({ data }: Node): unknown[] => [data]
const tested = (test: CharTest): unknown => (typeof test === 'function' ? asciiTable(test) : test)

/** An error that only expects is written out in the code. */
const byReference = (error: PendingError): unknown[] => (expectedOnly(error) === null ? [error] : [])

const testAndError = ({ data: { test, error } }: NodeOfKind<'char' | 'span' | 'item'>): unknown[] => [
  ...(typeof test === 'function' ? [test] : []),
  ...byReference(error),
]

type Descriptors = { readonly [Kind in Node['kind']]: Descriptor<NodeOfKind<Kind>> }

const describeKinds = (): Descriptors => ({
  succeed: { ...leaf(matchSucceed), references: ownData },
  fail: {
    ...leaf(matchFail),
    signature: ({ data }) => expectedOnly(data),
    references: ({ data }) => byReference(data),
  },
  eof: { ...leaf(matchEof), signature: ({ data }) => expectedOnly(data), references: ({ data }) => byReference(data) },
  literal: {
    ...leaf(matchLiteral),
    reads: text,
    signature: ({ data }) => [data.text, expectedOnly(data.error)],
    references: ({ data }) => byReference(data.error),
    language: ({ data }) => [data.text],
  },
  char: {
    ...leaf(matchChar),
    reads: text,
    signature: ({ data }) => [tested(data.test), expectedOnly(data.error)],
    references: testAndError,
    language: ({ data }) => [data.test],
  },
  span: {
    ...leaf(matchSpan),
    reads: text,
    signature: ({ data }) => [tested(data.test), data.min, expectedOnly(data.error)],
    references: testAndError,
    language: ({ data }) => [data.min, data.test],
  },
  regex: {
    ...leaf(matchRegex),
    reads: text,
    signature: ({ data }) => [data.sticky.source, data.sticky.flags, expectedOnly(data.error)],
    references: ({ data }) => byReference(data.error),
    language: ({ data }) => [String(data.sticky)],
  },
  item: {
    ...leaf(matchItem),
    reads: ({ data }) => data.reads,
    signature: ({ data }) => [data.reads === 'bytes' && byteTable(data.test), expectedOnly(data.error)],
    references: testAndError,
    language: ({ data }) => [data.test],
  },
  native: {
    ...leaf(matchNative),
    reads: ({ data }) => data.reads,
    signature({ data }) {
      const { consumes, fails, reads, guard, writesState, pauses } = data
      return [consumes, fails, reads, guard?.first, guard && expectedOnly(guard.error), writesState, pauses]
    },
    references: ownData,
    language: ownData,
  },
  seq: {
    enter: enterSeq,
    match: null,
    parts: ({ data }) => data.items,
    withParts: ({ data }, items) => makeNode('seq', null, { ...data, items }),
    signature: ({ data }) => data.keep,
  },
  choice: {
    enter: enterChoice,
    match: null,
    parts: ({ data }) => data.alternatives,
    withParts: ({ data }, alternatives) => makeNode('choice', null, { ...data, alternatives }),
  },
  repeat: {
    enter: enterRepeat,
    match: null,
    parts: ({ inner, data: { collect, link } }) => [
      ...(typeof collect === 'object' ? [collect.seed] : []),
      inner,
      ...(link === null ? [] : [link.node]),
    ],
    withParts({ data }, parts) {
      const { collect, link } = data
      const isFold = typeof collect === 'object'
      return makeNode('repeat', parts[isFold ? 1 : 0]!, {
        ...data,
        collect: isFold ? { ...collect, seed: parts[0]! } : collect,
        link: link === null ? null : { ...link, node: parts.at(-1)! },
      })
    },
    signature({ data: { min, max, link, collect } }) {
      return [min, max, link?.role, typeof collect === 'object' ? collect.step === applyInfix : collect]
    },
    references: ({ data: { collect } }) => (typeof collect === 'object' ? [collect.step] : []),
    language: ({ data: { min, max, link, collect } }) => [min, max, link?.role, typeof collect],
  },
  rule: { ...childless(enterRule), signature: ({ data }) => data.name, language: ownData },
  gen: { ...childless(enterGen), references: ownData, language: ownData },
  chain: { ...wrapper(enterChain), references: ownData, language: ownData },
  map: { ...wrapper(enterMap), signature: ({ data }) => data === Number, references: ownData },
  capture: wrapper(enterCapture),
  attempt: wrapper(enterAttempt),
  lookAhead: wrapper(enterLookAhead),
  notFollowedBy: wrapper(enterNotFollowedBy),
  label: { ...wrapper(enterLabel), signature: ({ data }) => data },
  around: {
    ...wrapper(enterAround),
    signature({ data: { enter, skippable, cuts, rescues, writesState, pauses } }) {
      return [enter !== undefined, skippable, cuts, rescues, writesState, pauses]
    },
    references: ownData,
    language: ownData,
  },
  engine: { ...wrapper(enterEngine), signature: ({ data }) => data.name, language: ({ data }) => [data.name] },
})

// The table ties each descriptor to its kind, which an index of a union type cannot do.
const KINDS = /* @__PURE__ */ describeKinds() as unknown as Readonly<Record<Node['kind'], Descriptor<Node>>>

/** A node of any kind, for code that rewrites graphs. */
export function makeNode<Kind extends Node['kind']>(
  kind: Kind,
  inner: NodeOfKind<Kind>['inner'],
  data: NodeOfKind<Kind>['data'],
): NodeOfKind<Kind> {
  const { enter, match } = KINDS[kind]
  return new ParserNode(kind, enter, match, inner, data) as unknown as NodeOfKind<Kind>
}

export const partsOf = (node: Node): readonly Node[] => KINDS[node.kind].parts(node)

/** A copy of `node` with other `partsOf`, or `node` itself if they are the same. */
export const withParts = (node: Node, parts: readonly Node[]): Node =>
  partsOf(node).every((part, index) => part === parts[index]) ? node : KINDS[node.kind].withParts(node, parts)

export const inputReadBy = (node: Node): InputKind | undefined => KINDS[node.kind].reads?.(node)

export const signatureOf = (node: Node): unknown => KINDS[node.kind].signature?.(node) ?? null

export const referencesOf = (node: Node): unknown[] => KINDS[node.kind].references?.(node) ?? []

export const languageOf = (node: Node): unknown[] => KINDS[node.kind].language?.(node) ?? []
