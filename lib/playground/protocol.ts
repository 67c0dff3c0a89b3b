// What the command puts in the page, and what the page and its workers say to each other.

import type { InputKind } from '../core/graph/node.js'
import type { Completion } from '../editor/completions.js'
import type { Range } from '../editor/highlight/marks.js'
import type { Scan } from '../editor/highlight/scan.js'
import type { Problem } from '../editor/problems.js'
import type { Finding } from '../tools/lint/finding.js'
import type { Unseen } from '../tools/lint/lint.js'

export interface Sample {
  readonly name: string
  readonly text: string
}

/** The first message to a worker. */
export interface Setup {
  readonly state: unknown
  readonly samples: readonly Sample[]
}

/** Its answer. Without a parser, it names an export that could be made the default. */
export type Greeting = { readonly reads: InputKind } | { readonly candidate: string }

export interface Contents extends Setup {
  /** The source of the worker, with the grammar in it. */
  readonly worker: string
  readonly keepsCrlf: boolean
}

export const ENGINES = ['core', 'compiled', 'parallel'] as const

export type EngineName = (typeof ENGINES)[number]

export interface Outcome {
  readonly ok: boolean
  readonly milliseconds: number
  /** The value as JSON, or the errors with their code frames. */
  readonly output: string
  /** Whether the grammar is in `parallel` itself, and so breadth-first on every engine. */
  readonly isBreadthFirst: boolean
}

/** Which parts of the tree are shown. A node's path is the indices that lead to it, each after a slash. */
export interface Disclosure {
  readonly isOpen: Map<string, boolean>
  /** For a node with many children, the first that is shown. */
  readonly firstChild: Map<string, number>
}

export interface NodeRow extends Range {
  readonly path: string
  readonly depth: number
  readonly name: string
  readonly preview: string
  readonly isError: boolean
  /** `null` for a leaf. */
  readonly isOpen: boolean | null
}

/** It stands for children that are not shown. */
export interface MoreRow {
  readonly parent: string
  readonly depth: number
  readonly count: number
  readonly firstChild: number
}

export interface Rows {
  readonly rows: readonly (NodeRow | MoreRow)[]
  readonly disclosure: Disclosure
  /** The path of the innermost node at the cursor, if that was asked for. */
  readonly current: string | null
}

export interface Readings {
  readonly count: bigint
  readonly places: readonly (Range & {
    readonly line: number
    readonly rule: string | undefined
    readonly readings: number
  })[]
  /** The first few, as JSON. */
  readonly values: readonly string[]
}

export interface Questions {
  scan(text: string, ranges: readonly Range[]): Scan
  problems(text: string): Problem[]
  complete(text: string, offset: number): Completion[]
  rows(text: string, disclosure: Disclosure, cursor: number | null): Rows
  run(text: string, engine: EngineName, wantsOutput: boolean): Outcome
  trace(text: string, cursor: number): string
  readings(text: string): Readings
  diagrams(): string
  lint(): { readonly findings: readonly Finding[]; readonly unseen: readonly Unseen[] }
  generate(seed: number): string
}

export interface Question {
  readonly name: keyof Questions
  readonly args: readonly unknown[]
}

export type Answer = { readonly value: unknown } | { readonly failure: string }
