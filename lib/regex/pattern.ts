import type { AST } from '@eslint-community/regexpp'
import {
  type CharSet,
  complement,
  intersect,
  MAX_CODE_POINT,
  union,
  unionOf,
  WHITE_SPACE,
} from '../core/graph/char-set.js'
import { tabulate } from '../core/graph/tabulate.js'
import { type Single, sourceOf, treeOf } from './syntax.js'

/** A regular expression, as much of it as decides where a match ends. */
export type Pattern =
  /** One code point under the flag `u` or `v`, otherwise one UTF-16 unit. If not `exact`, `set` is a superset. */
  | { readonly kind: 'set'; readonly set: CharSet; readonly exact: boolean }
  | { readonly kind: 'seq'; readonly items: readonly Pattern[] }
  | { readonly kind: 'alt'; readonly options: readonly Pattern[] }
  | {
      readonly kind: 'repeat'
      readonly item: Pattern
      readonly min: number
      readonly max: number
      readonly greedy: boolean
    }
  | { readonly kind: 'look'; readonly ahead: boolean; readonly negated: boolean; readonly item: Pattern }
  /** `^`, `$`, `\b` or `\B`: it looks at one character on either side at most. */
  | { readonly kind: 'edge'; readonly at: 'start' | 'end' | 'word' }
  /** It may match any text: a back-reference, or a class that can hold strings. */
  | { readonly kind: 'unknown' }

const UNKNOWN: Pattern = { kind: 'unknown' }
const LINE_ENDS: CharSet = [10, 10, 13, 13, 0x2028, 0x2029]
const ESCAPES = { digit: [48, 57], space: WHITE_SPACE, word: [48, 57, 65, 90, 95, 95, 97, 122] } as const

/** `null` where only the regex engine knows. */
function membersOf(element: Single | AST.CharacterClassElement, flags: string): CharSet | null {
  switch (element.type) {
    case 'Character':
      return [element.value, element.value]
    case 'CharacterClassRange':
      return [element.min.value, element.max.value]
    case 'CharacterSet':
      if (element.kind === 'property') return null
      if (element.kind === 'any') return complement(flags.includes('s') ? [] : LINE_ENDS)
      return element.negate ? complement(ESCAPES[element.kind]) : ESCAPES[element.kind]
    case 'CharacterClass': {
      const parts = element.elements.map((part) => membersOf(part, flags))
      if (!parts.every((part) => part !== null)) return null
      return element.negate ? complement(unionOf(parts)) : unionOf(parts)
    }
    default:
      return null
  }
}

function single(element: Single, flags: string): Pattern {
  if (flags.includes('v') && /\\[pq]/.test(element.raw)) return UNKNOWN
  const alphabet = [0, /[uv]/.test(flags) ? MAX_CODE_POINT : 0xffff]
  const members = flags.includes('i') ? null : membersOf(element, flags)
  if (members !== null) return { kind: 'set', set: intersect(members, alphabet), exact: true }
  const alone = new RegExp(sourceOf(element), flags.replace('y', ''))
  const { accepted } = tabulate((ascii) => alone.test(String.fromCharCode(ascii)), 0x80)
  return { kind: 'set', set: union(accepted, [0x80, alphabet[1]!]), exact: false }
}

function alternatives(options: readonly AST.Alternative[], flags: string): Pattern {
  const patterns = options.map(({ elements }): Pattern => {
    const items = elements.map((element) => convert(element, flags))
    return items.length === 1 ? items[0]! : { kind: 'seq', items }
  })
  return patterns.length === 1 ? patterns[0]! : { kind: 'alt', options: patterns }
}

function convert(element: AST.Element, flags: string): Pattern {
  switch (element.type) {
    case 'Group':
      return element.modifiers ? UNKNOWN : alternatives(element.alternatives, flags)
    case 'CapturingGroup':
      return alternatives(element.alternatives, flags)
    case 'Quantifier':
      return {
        kind: 'repeat',
        item: convert(element.element, flags),
        min: element.min,
        max: element.max,
        greedy: element.greedy,
      }
    case 'Assertion':
      if (!('alternatives' in element)) return { kind: 'edge', at: element.kind }
      return {
        kind: 'look',
        ahead: element.kind === 'lookahead',
        negated: element.negate,
        item: alternatives(element.alternatives, flags),
      }
    case 'Backreference':
      return UNKNOWN
    default:
      return single(element, flags)
  }
}

function read(expression: RegExp): Pattern {
  const tree = treeOf(expression)
  try {
    return tree === null ? UNKNOWN : alternatives(tree.alternatives, expression.flags)
  } catch {
    // Groups can nest deeper than the stack allows. The expression still runs; it is only not optimised.
    return UNKNOWN
  }
}

const patterns = /* @__PURE__ */ new WeakMap<RegExp, Pattern>()

export const patternOf = (expression: RegExp): Pattern =>
  patterns.get(expression) ?? patterns.set(expression, read(expression)).get(expression)!

export interface PatternStart {
  /** The characters that a match of one or more can begin with. */
  readonly first: CharSet
  /** It may match the empty string. */
  readonly nullable: boolean
  /** It matches, if only the empty string, at every offset of every text. */
  readonly infallible: boolean
}

export function startOf(pattern: Pattern): PatternStart {
  switch (pattern.kind) {
    case 'set':
      return { first: pattern.set, nullable: false, infallible: false }
    case 'seq':
      return pattern.items.map(startOf).reduceRight((rest, item) => followedBy(item, rest), EMPTY_START)
    case 'alt': {
      const starts = pattern.options.map(startOf)
      return {
        first: unionOf(starts.map((start) => start.first)),
        nullable: starts.some((start) => start.nullable),
        infallible: starts.some((start) => start.infallible),
      }
    }
    case 'repeat': {
      const start = startOf(pattern.item)
      return pattern.min > 0 ? start : { ...EMPTY_START, first: start.first }
    }
    case 'look':
    case 'edge':
      return { ...EMPTY_START, infallible: false }
    case 'unknown':
      return { first: [0, MAX_CODE_POINT], nullable: true, infallible: false }
  }
}

export const EMPTY_START: PatternStart = { first: [], nullable: true, infallible: true }

export const followedBy = (head: PatternStart, rest: PatternStart): PatternStart => ({
  first: head.nullable ? union(head.first, rest.first) : head.first,
  nullable: head.nullable && rest.nullable,
  infallible: head.infallible && rest.infallible,
})
