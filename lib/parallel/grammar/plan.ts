// A grammar as the chart runs it: nonterminals made of productions, productions made of slots, and tokens at the leaves.

import type { Callback, Fold, Node, Objector, Repetition, Sequence, Tracer } from '../../core/graph/node.js'
import { isHelper } from '../../core/graph/staged.js'
import type { Run } from '../../core/machine/run.js'
import type { FollowSet } from './follow-set.js'
import type { Guard } from './guard.js'
import type { PrecedenceChain } from './precedence-chain.js'

/** The optimisations. None changes an answer; tests and benchmarks switch them off to show that. */
export interface Tuning {
  /** `parallel` first tries the depth-first run, and keeps its parse if that can be shown to win. */
  readonly depthFirst: boolean
  /** `parallel` then searches the parses one by one, in the order in which they win. */
  readonly backtracking: boolean
  /** A result that nothing can follow is set aside. */
  readonly follow: boolean
  /** The flow of a staged do-block says what may follow each site, and where it can, which site comes next. */
  readonly staging: boolean
  /** Deterministic regions run as compiled code. */
  readonly fusion: boolean
  /** What cannot match the next character is not started. */
  readonly guards: boolean
  /** Calls that only pass a result on, and a rule's calls of itself on the left, get no chart entry. */
  readonly incorporation: boolean
  /** Leo's shortcut through chains of right recursion. */
  readonly leo: boolean
  /** A lone alternative skips the queues. What it has matched is turned into values, and its forest is freed. */
  readonly settling: boolean
}

/** A parser with one result at most, which needs no chart entry. */
export interface Token {
  readonly kind: 'token'
  readonly isLeaf: boolean
  /** Runs it on the registers, inside `depth` open rules. */
  readonly match: (run: Run, depth: number) => unknown
  /** Set if `match` only finds the end, and this must run over the same input to get the value. */
  readonly build: ((run: Run, depth: number) => unknown) | null
}

export type Op = Token | Nonterminal

export interface Production {
  /** `keep` gives the value of its one kept slot. */
  readonly build: 'keep' | 'capture' | 'list' | Exclude<Sequence['keep'], number> | Fold
  /** The `map` callbacks around it, innermost first. */
  readonly transforms: readonly Callback[]
  /** Of the productions of a nonterminal that match one span, only those of the lowest rank count. */
  readonly rank: number
}

/** How a slot runs its op. All but `run` must know every result before they can go on. */
export type Mode = 'run' | 'first' | 'longest' | 'peek' | 'forbid' | 'reject'

/** What a result of the op leads to. */
export type Sequel = 'next' | 'complete' | 'round' | 'force' | 'accept'

/** The slots that take the place of one, once the value of its result is known. */
export interface Branch {
  /** By `kindOfValue`. */
  readonly outcomes: readonly Slot[]
  /** The one for every result that consumed nothing, if that is known. */
  readonly ifEmpty: Slot | null
}

/** A place in a production, just before `op`. */
export class Slot {
  mode: Mode = 'run'
  next: Slot | null = null
  /** In the mode `first`: where to go if the op has no result. */
  orElse: Slot | null = null
  /** What the rest of the production can start with, if it cannot be empty. */
  guard: Guard | null = null
  /** For the modes that look ahead: the slot that runs the op on its own. */
  lookahead: Slot | null = null
  /** Where two parses part ways, the one in the slot of lower order wins. */
  order = 0
  /** Whether two parses can arrive after it at one offset. */
  merges = true
  /** Whether its result is a tree, and not a value. */
  holdsTree: boolean
  /** Whether it is a whole production whose result can stand in for that of its nonterminal. */
  passesOn = false
  /** For a site of a staged do-block that tests its value. */
  branch: Branch | null = null
  /** What may come after it in its nonterminal, once that has been asked. */
  follow: FollowSet | null = null

  constructor(
    readonly node: Node,
    readonly op: Op,
    public sequel: Sequel,
    readonly production: Production,
    /** The `map` callbacks around the op, innermost first. */
    readonly transforms: readonly Callback[],
    readonly kept: boolean,
  ) {
    this.holdsTree = op.kind === 'nonterminal'
  }
}

export interface Loop {
  readonly repetition: Repetition
  readonly seed: Slot | null
  /** The node of the slots that end it by reading nothing. */
  readonly stop: Node
  /** The slots to start once that many items are read. */
  after(rounds: number): readonly Slot[]
  /** Counts above this behave alike. */
  readonly cap: number
  readonly keepsNothing: boolean
}

/** The productions of a nonterminal that a character leaves alive, and the others. */
export interface Dispatch {
  readonly viable: readonly Slot[]
  readonly skipped: readonly Slot[]
  /** Whether all that the nonterminal can begin with is to give the result of another. */
  readonly passes: boolean
}

/** The way from a nonterminal that is called to the first that needs a chart entry, its `bottom`. */
export interface Route {
  readonly bottom: Nonterminal
  /** That of the bottom. */
  readonly dispatch: Dispatch
  /** Those of all the nonterminals on the way. Two routes are the same if these are. */
  readonly dispatches: readonly Dispatch[]
  /** The productions that the character rules out above the bottom. */
  readonly skipped: readonly Slot[]
  /** How many of the nonterminals count towards `maxDepth`. */
  readonly addedDepth: number
  readonly precedenceChain: PrecedenceChain | null
}

/** A parser that has one chart entry for each offset and state at which it is called. */
export class Nonterminal {
  readonly kind = 'nonterminal'
  readonly name: string | undefined
  /** Whether it counts towards `maxDepth`. */
  readonly nests: boolean
  /** Every cycle in a forest passes through a nonterminal that has this set. */
  recurs: boolean
  /** The rest is filled in on its first call, so that planning never recurses. */
  isExpanded = false
  starts: readonly Slot[] = []
  /** The first slots of the productions that begin with the nonterminal itself. They wait on every call of it. */
  recursions: readonly Slot[] = []
  /** What those go on with, once that has been asked. */
  suffixes: FollowSet | null = null
  hasGuards = false
  readonly dispatch: (Dispatch | undefined)[] = []
  readonly routes: (Route | undefined)[] = []
  loop: Loop | null = null
  /** Whether it is a do-block that has no slots. */
  needsGenerator = false
  label: string | null | undefined = undefined
  context: string | null = null
  tracer: Tracer | null = null
  filter: Objector | null = null
  isRanked = false
  /** Whether it is a left-recursive list that builds no value from its early items. */
  forgets = false
  rejects = false
  /** Whether it hands each result to its callers and does nothing else with it. */
  isPlain = true
  /** Whether a result that skips it, on the way up a chain of right recursion, is missed by nothing but an error. */
  leoMaySkip = true
  /** A place for a chart to keep its call of the nonterminal at the current offset, and who holds the place. */
  call: object | null = null
  set: object | null = null

  constructor(
    readonly node: Node,
    readonly kept: boolean,
  ) {
    this.name = node.kind === 'rule' ? node.data.name : undefined
    this.nests = node.kind === 'rule' || (node.kind === 'gen' && !isHelper(node))
    this.recurs = node.kind === 'rule' || node.kind === 'gen' || node.kind === 'chain'
  }
}

/** Whether the value of a production that keeps `slot` is the very value of the slot's op. */
export const isBare = ({ production, transforms }: Slot): boolean =>
  production.build === 'keep' && production.transforms.length === 0 && transforms.length === 0

/** Whether a rule's call of itself on the left either drops the value or gives it on as it is. */
export const isForgettable = (recursion: Slot): boolean => !recursion.kept || isBare(recursion)

export const NO_TRANSFORMS: readonly Callback[] = []

export const KEEP: Production = { build: 'keep', transforms: NO_TRANSFORMS, rank: 0 }
