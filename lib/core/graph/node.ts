import type { Details, PendingError } from '../errors/pending-error.js'
import type { Step } from '../machine/continuations.js'
import type { Frame } from '../machine/frame.js'
import type { Mark, Outcome, Run } from '../machine/run.js'
import type { CharSet } from './char-set.js'

/**
 * A parser as the engines see it. Every kind has the same fields, so that reading them stays monomorphic:
 * `inner` is the child of a wrapper and `data` is whatever else the kind needs.
 */
interface NodeOf<Kind extends string, Inner, Data> {
  readonly kind: Kind
  readonly inner: Inner
  readonly data: Data
  /** How the core runs this kind. The node carries it so that a bundle holds only the kinds that its grammar uses. */
  readonly enter: (run: Run, node: Node, k: Frame) => Step
  /** The same for a leaf, which every engine runs in one way. */
  readonly match: ((node: Leaf, run: Run) => Outcome) | null
  /** Built during a parse, so probably built again on every run and not worth code of its own. */
  transient: boolean
  /** Tells apart the nodes that are long-lived or shared, and shows which is the newer. Any other has 0. */
  id: number
  /** One cache entry for an engine: `cached` is valid for whoever `cachedBy` is. */
  cached: unknown
  cachedBy: unknown
}

export type Callback = (value: unknown) => unknown

/** Which code points match: a set where they are known, otherwise the user's predicate. */
export type CharTest = CharSet | ((char: string) => boolean)

/** What a node may do that the graph does not show. The analysis believes these. */
export interface Traits {
  readonly writesState?: boolean
  /** Returns a `Pause`, which compiled code cannot wait for. */
  readonly pauses?: boolean
}

/** On the data of a node that release 0.1.0 built in another way. The modules that it generated know only that way. */
export interface ChangedShape {
  readonly inFormat1?: (node: Node) => Node
}

/** A leaf written as a function of the registers. Every engine calls it as it is. */
export interface Native extends Traits, ChangedShape {
  readonly name: string
  /** Before it looks past the end of `run.input`, it must call `run.atEnd()`. */
  readonly step: (run: Run) => Outcome
  /** Whether a success moves the offset. */
  readonly consumes: 'always' | 'never' | 'maybe'
  /** How it can fail: not at all, only where it stands, or also having consumed input. */
  readonly fails: 'never' | 'empty' | 'anyhow'
  /** The kind of input that it reads; absent if it reads none or any. */
  readonly reads?: InputKind
  /** Unless the next UTF-16 unit or byte is in `first`, it fails with `error`, which is its only failure. */
  readonly guard?: { readonly first: CharSet; readonly error: PendingError }
  /** For one that reads a token and the text that is skipped after it: where the token at `start` ends. */
  readonly endOfToken?: (run: Run, start: number) => number
}

/**
 * Code that runs before and after a child, for the wrappers that are too rare or too irregular to be kinds.
 * The depth-first engines call it as it is, with the pending error put aside meanwhile.
 */
export interface HookCode extends Traits {
  /** Gives `PROCEED` to run the child, or an outcome in its place. `leave` is called either way. */
  readonly enter?: (run: Run, mark: Mark) => Outcome
  /** Gives the outcome of the wrapper, or `run.handOver(next)` to let another node finish for it. */
  readonly leave: (run: Run, mark: Mark, outcome: Outcome) => Outcome
  /** When the child fails without consuming, so does the wrapper, and the hook need not run at all. */
  readonly skippable: boolean
  readonly cuts?: boolean
  /** It can succeed when the child does not. */
  readonly rescues?: boolean
}

/** What is wrong with a value, and where, if that is not at its start. `offset` counts in the whole input. */
export interface Fault extends Details {
  readonly offset?: number | undefined
}

export type Objector = (value: unknown) => Fault | undefined

/** Hears of a rule that runs breadth-first: it is entered once at an offset, and has any number of matches. */
export interface Tracer {
  entered(run: Run, start: number): void
  matched(run: Run, start: number, end: number): void
}

/** The parallel engine and the tools cannot run a hook's code, so they give each `role` a meaning of their own. */
export type Hook = HookCode &
  (
    | {
        readonly role:
          'cut' | 'memo' | 'recover' | 'skip' | 'space' | 'within' | 'prefer' | 'avoid' | 'reject' | 'trialRun'
      }
    | { readonly role: 'context'; readonly name: string }
    | { readonly role: 'check'; readonly objection: Objector }
    | { readonly role: 'trace'; readonly parallel?: Tracer }
  )

/** Another way to run the child. It keeps the core from importing any engine. */
export interface Engine {
  readonly name: 'compile' | 'parallel' | 'depthFirst'
  /** Gives `PROCEED` to leave the child to the core. `tailDepth` is the depth that a tail call returns to. */
  readonly run: (run: Run, depth: number, tailDepth: number) => Outcome
  /** An engine that holds on to its child, and would ignore a new `inner`, says how to put it around another. */
  readonly over?: (inner: Node) => Node
  /** The child is a `seq` of a token and the white space after it. */
  readonly isLexeme?: boolean
  /** The child is a word of a language in which this matches any later character of a word. */
  readonly wordPart?: Node
}

export interface Sequence {
  readonly items: readonly Node[]
  /** The index of the one value to give, the keys of a record of them all, or `null` for a tuple. */
  readonly keep: number | readonly string[] | null
}

export interface Choice {
  readonly alternatives: readonly Node[]
  /** Breadth-first, only the first alternative that has a result counts. */
  readonly biased: boolean
}

export interface Fold {
  /** Runs before the first item and gives the first accumulator. */
  readonly seed: Node
  readonly step: (accumulator: unknown, item: unknown) => unknown
}

export interface Repetition {
  readonly min: number
  readonly max: number
  /** A separator goes between items, or (`trailing`) may follow the last too; `until` is tried before each. */
  readonly link: { readonly role: 'separator' | 'trailing' | 'until'; readonly node: Node } | null
  readonly collect: 'list' | 'nothing' | Fold
  /** Breadth-first, it stops only where no further item matches, and does not yield every count. */
  readonly greedy: boolean
}

export interface Rule {
  readonly name: string | undefined
  readonly define: () => unknown
  /** Read it through `bodyOf`. */
  body: Node | null
}

export type InputKind = 'text' | 'bytes' | 'tokens'

export type SucceedNode = NodeOf<'succeed', null, unknown>
export type FailNode = NodeOf<'fail', null, PendingError>
export type LiteralNode = NodeOf<'literal', null, { readonly text: string; readonly error: PendingError }>
export type CharNode = NodeOf<'char', null, { readonly test: CharTest; readonly error: PendingError }>
export type SpanNode = NodeOf<
  'span',
  null,
  { readonly test: CharTest; readonly min: 0 | 1; readonly error: PendingError }
>
export type RegexNode = NodeOf<
  'regex',
  null,
  { readonly sticky: RegExp; readonly unicode: boolean; readonly error: PendingError }
>
/** One byte or one token. */
export type ItemNode = NodeOf<
  'item',
  null,
  { readonly reads: 'bytes' | 'tokens'; readonly test: (item: unknown) => boolean; readonly error: PendingError }
>
export type EofNode = NodeOf<'eof', null, PendingError>
export type NativeNode = NodeOf<'native', null, Native>
export type SeqNode = NodeOf<'seq', null, Sequence>
export type ChoiceNode = NodeOf<'choice', null, Choice>
export type RuleNode = NodeOf<'rule', null, Rule>
export type GenNode = NodeOf<'gen', null, () => Iterator<unknown, unknown, unknown>>
// Interfaces, because an alias may not mention `Node` before `Node` is resolved.
/* eslint-disable @typescript-eslint/no-empty-object-type */
export interface RepeatNode extends NodeOf<'repeat', Node, Repetition> {}
export interface MapNode extends NodeOf<'map', Node, Callback> {}
export interface ChainNode extends NodeOf<'chain', Node, Callback> {}
export interface AttemptNode extends NodeOf<'attempt', Node, null> {}
export interface LookAheadNode extends NodeOf<'lookAhead', Node, null> {}
export interface NotFollowedByNode extends NodeOf<'notFollowedBy', Node, null> {}
/** A label of `null` hides what the child expects, after it has consumed input too. */
export interface LabelNode extends NodeOf<'label', Node, string | null> {}
export interface CaptureNode extends NodeOf<'capture', Node, null> {}
export interface AroundNode extends NodeOf<'around', Node, Hook> {}
export interface EngineNode extends NodeOf<'engine', Node, Engine> {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

/** The nodes that have no child. `matchLeaf` runs them for every engine. */
export type Leaf =
  SucceedNode | FailNode | LiteralNode | CharNode | SpanNode | RegexNode | ItemNode | EofNode | NativeNode

export type Node =
  | Leaf
  | SeqNode
  | ChoiceNode
  | RepeatNode
  | MapNode
  | ChainNode
  | GenNode
  | RuleNode
  | AttemptNode
  | LookAheadNode
  | NotFollowedByNode
  | LabelNode
  | CaptureNode
  | AroundNode
  | EngineNode

export const isLeaf = (node: Node): node is Leaf => node.match !== null

export type NodeOfKind<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>
