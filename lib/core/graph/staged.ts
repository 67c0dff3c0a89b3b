// What the build step says of a block. Authors publish staged code, so `Description` and `Instance` are a stored
// format: a later release may add to them, and must go on reading what is here.

import type { Callback, Node } from './node.js'

export const STAGED_FORMAT = 1

/** A test of the value that a site gave last. */
export type Condition = readonly [site: number, test: 'falsy' | 'nullish' | 'null' | 'undefined']

/**
 * The paths through a block. A number runs that site, and an `effect` is code that could be missed if it were skipped.
 * An `if` with no condition may go either way, a `loop` ends only by a `break`, and a `break` leaves its `block`.
 */
export type Flow =
  | number
  | 'effect'
  | 'throw'
  | readonly ['seq', ...Flow[]]
  | readonly ['if', Condition | null, ifSo: Flow, ifNot: Flow]
  | readonly ['loop', Flow]
  | readonly ['block', label: number, Flow]
  | readonly ['break', label: number]

/** A site is a place in a block that runs a parser: the operand of a `yield*`, or what a callback returns. */
export interface SiteDescription {
  /** Whether one parser serves the whole file, one instance of the block, or one run of the site. */
  readonly scope: 'module' | 'closure' | 'run'
  /** Building it reads something that may change in the middle of a parse. */
  readonly volatile?: boolean
  /** Building it hands a new array or object to a function of the user's. */
  readonly mayLeak?: boolean
  /** The arguments that each run supplies, such as the `[]` of `option([], p)`. A callback is a `value`. */
  readonly holes?: readonly ('parser' | 'value')[]
  /** It is only a constant part of some other site, and is not run by itself. */
  readonly part?: boolean
  /** It is no parser, but the test of a branch, which comes out the same on every run. It is also a `part`. */
  readonly test?: boolean
  /** The block ignores its value. */
  readonly dropped?: boolean
  /** It is a call of `fail` or `unexpected`. */
  readonly fails?: boolean
}

/** The sites of one scope. */
export interface Scope {
  build?(site: number, block: object, hole: (index: number) => unknown): unknown
  /** The variables and properties that `build` reads, and that may change between two parses. */
  reads?(): readonly unknown[]
}

/** One for each block in a file. */
export interface Description extends Scope {
  readonly format: number
  /** A `helper` is a generator function that a do-block delegates to, and a `callback` is given to `chain`. */
  readonly kind: 'do-block' | 'helper' | 'callback'
  /** An instance keeps something from one run to the next. */
  readonly stateful?: boolean
  /** The places among its captures of the lists and records of which it only reads the members. */
  readonly inspects?: readonly number[]
  readonly flow: Flow
  /** Its generator calls `at` or `on` for each site that it runs, and `flow` has every path from there. */
  readonly namesSites?: boolean
  readonly sites: readonly SiteDescription[]
  /** The blocks that fill holes. */
  readonly inHoles?: readonly (readonly [site: number, hole: number, block: () => Description])[]
  /** The values at the top of the file, and the other blocks, from which it may build a parser as it runs. */
  reach?(): readonly unknown[]
  readonly reachedBlocks?: readonly (() => Description)[]
}

/** One for each time that the block's function is evaluated. */
export interface Instance extends Scope {
  generator?(block: object): Generator<unknown, unknown, unknown>
  /** The generator as a plain function, which calls the code in `table` where that has a `yield*`. */
  direct?(run: object, depth: number, headroom: number, table: readonly unknown[], block: object): unknown
  callback?(block: object): Callback
}

/** A staged block, as the analysis sees it. */
export interface Block {
  readonly description: Description
  /** It stands for every instance of its description, and so holds no site of a closure. */
  readonly isGeneric: boolean
  /** Whether `revision` can change. */
  readonly isWatched: boolean
  /** Goes up when something that a site has read is found changed, after which `held` gives new parsers. */
  revision(): number
  /** The parser of a site, with stand-ins for its holes, or `null` if each run builds its own. */
  held(site: number): Node | null
  /** What a site would run if it were built now, for the tools. */
  preview(site: number): Node | null
  /** The value of a site that is a `test`, for the tools, or `null` if that is not known. */
  settled(site: number): { readonly value: unknown } | null
  /** For the tools: its generator, which yields each helper that it holds as a parser and does not delegate to it. */
  startWithHelpersApart(): Generator<unknown, unknown, unknown>
}

/** What fp-ts's do-notation does with the value of the parser that a callback gives. */
export interface Statement {
  readonly next: Callback
  /** The field that the value is bound to, or `null` if it is dropped. */
  readonly field: string | null
}

/** The function of a `gen`, a `chain` or a `map`, with what is known of it. */
export interface Annotated {
  readonly block?: Block
  readonly statement?: Statement
  /** For a `map`: it gives a new record, which has just this field. */
  readonly wrapsIn?: string
}

export const statementOf = (node: Node): Statement | undefined =>
  node.kind === 'chain' ? (node.data as Annotated).statement : undefined

export const blockOf = (node: Node): Block | undefined =>
  node.kind === 'gen' || node.kind === 'chain' ? ((statementOf(node)?.next ?? node.data) as Annotated).block : undefined

export const wrappingOf = (node: Node): string | undefined =>
  node.kind === 'map' ? (node.data as Annotated).wrapsIn : undefined

/** A helper runs inside the do-block that delegates to it, so it opens no level of nesting. */
export const isHelper = (node: Node): boolean => node.kind === 'gen' && blockOf(node)?.description.kind === 'helper'
