// What is known of a node without running it, and how that combines in a sequence and in a choice.

import { type CharSet, unionOf } from '../core/graph/char-set.js'

/** What may happen anywhere inside a node, as bits. */
export const Does = {
  writeState: 1,
  pause: 2,
  cut: 4,
  /** Act on whether the run is speculating, as recovery and `memo` do. */
  recover: 8,
  /** Throw `EmptyLoop`. */
  loopEmpty: 16,
  /** Reach parsers that the graph does not show: a do-block, a `chain`, an unopened rule or another engine. */
  hide: 32,
  /** Fail having consumed input, but with an error that is no further on than where it began. */
  pointBack: 64,
  /** Count a level of nesting, as a rule, a do-block and a `chain` do. */
  nest: 1024,
  anything: 127 | 1024,
  /** Run a staged block whose parsers may be others in the next parse. */
  watch: 2048,
} as const

/** More bits of `Facts.does`: the kinds of input that the leaves in the graph read. */
export const Reads = { text: 128, bytes: 256, tokens: 512 } as const

/** Exactly what a node does depth-first when the next unit is not in its `first`, or there is none. It consumes nothing. */
export interface Miss {
  readonly ok: boolean
  /** What it notes as expected; `null` if it notes no error at all. */
  readonly expected: readonly string[] | null
  /** Whenever it ends as a miss does, on any input, it has noted all of `expected` or an error further on. */
  readonly stable: boolean
  /** How many rules it opens, one inside another. */
  readonly depth: number
}

/** Each boolean says "may": `false` is a promise and `true` is not. */
export interface Facts {
  /** Succeed without consuming. This holds breadth-first too. */
  readonly okEmpty: boolean
  readonly okConsumed: boolean
  readonly failEmpty: boolean
  /** Fail in a way that stops a choice: having consumed input, or under a cut. */
  readonly failConsumed: boolean
  /** The UTF-16 units or bytes that it may begin by consuming or looking ahead at. This holds breadth-first too. */
  readonly first: CharSet
  /** `null` if it is not known, as for a do-block or a left-recursive rule. */
  readonly miss: Miss | null
  /** The bits of `Does` and `Reads`. */
  readonly does: number
  /** End in a tail call: a `chain` after which it has nothing left to do. */
  readonly tail: boolean
}

export const ANY_UNIT: CharSet = [0, 0xffff]

/** Where the search for a fixed point starts: a node that never returns. */
export const NOTHING: Facts = {
  okEmpty: false,
  okConsumed: false,
  failEmpty: false,
  failConsumed: false,
  first: [],
  miss: null,
  does: 0,
  tail: false,
}

export const ANYTHING: Facts = {
  okEmpty: true,
  okConsumed: true,
  failEmpty: true,
  failConsumed: true,
  first: ANY_UNIT,
  miss: null,
  does: Does.anything,
  tail: false,
}

export const QUIET_MISS: Miss = { ok: true, expected: null, stable: true, depth: 0 }

export const SUCCEEDS: Facts = { ...NOTHING, okEmpty: true, miss: QUIET_MISS }

export const failingMiss = (expected: readonly string[]): Miss => ({ ok: false, expected, stable: true, depth: 0 })

/** Longer lists would make a grammar folded from thousands of alternatives quadratic to analyse. */
const MAX_EXPECTED = 256

/** The miss of parts that run in turn while each ends with `ok` equal to `goesOn`. */
function missOfParts(parts: readonly Facts[], goesOn: boolean): Miss | null {
  let expected: Set<string> | null = null
  let stable = true
  let depth = 0
  let ok = goesOn
  for (const { miss, okEmpty, failEmpty } of parts) {
    if (miss === null) return null
    for (const item of miss.expected ?? []) (expected ??= new Set()).add(item)
    if (miss.expected !== null) expected ??= new Set()
    if (expected !== null && expected.size > MAX_EXPECTED) return null
    stable &&= miss.stable && !(miss.ok ? failEmpty : okEmpty)
    depth = Math.max(depth, miss.depth)
    ok = miss.ok
    if (ok !== goesOn) break
  }
  return { ok, expected: expected === null ? (ok ? null : []) : [...expected], stable, depth }
}

const doneBy = (parts: readonly Facts[]): number => parts.reduce((does, part) => does | part.does, 0)

export function inSequence(parts: readonly Facts[]): Facts {
  let { okEmpty, okConsumed, failEmpty, failConsumed } = SUCCEEDS
  const firsts: CharSet[] = []
  for (const part of parts) {
    if (okEmpty) firsts.push(part.first)
    failConsumed ||= ((okEmpty || okConsumed) && part.failConsumed) || (okConsumed && part.failEmpty)
    failEmpty ||= okEmpty && part.failEmpty
    okConsumed = (okConsumed && part.okEmpty) || ((okEmpty || okConsumed) && part.okConsumed)
    okEmpty &&= part.okEmpty
  }
  return {
    okEmpty,
    okConsumed,
    failEmpty,
    failConsumed,
    first: unionOf(firsts),
    miss: missOfParts(parts, true),
    does: doneBy(parts),
    tail: false,
  }
}

export const inChoice = (parts: readonly Facts[]): Facts => ({
  okEmpty: parts.some((part) => part.okEmpty),
  okConsumed: parts.some((part) => part.okConsumed),
  failEmpty: parts.every((part) => part.failEmpty),
  failConsumed: parts.some((part) => part.failConsumed),
  first: unionOf(parts.map((part) => part.first)),
  miss: missOfParts(parts, false),
  does: doneBy(parts),
  tail: parts.some((part) => part.tail),
})

export const sameList = <T>(a: readonly T[] | null | undefined, b: readonly T[] | null | undefined): boolean =>
  a === b || (!!a && !!b && a.length === b.length && a.every((item, index) => item === b[index]))

export const sameFacts = (a: Facts, b: Facts): boolean =>
  a.okEmpty === b.okEmpty &&
  a.okConsumed === b.okConsumed &&
  a.failEmpty === b.failEmpty &&
  a.failConsumed === b.failConsumed &&
  a.does === b.does &&
  a.tail === b.tail &&
  a.miss?.ok === b.miss?.ok &&
  a.miss?.stable === b.miss?.stable &&
  a.miss?.depth === b.miss?.depth &&
  sameList(a.miss?.expected, b.miss?.expected) &&
  sameList(a.first, b.first)
