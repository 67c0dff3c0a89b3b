// Random text for the leaves of a grammar. These are guesses: the caller runs the leaf on each.

import { type CharSet, contains, intersect, rangesOf } from '../../core/graph/char-set.js'
import type { CharTest, Leaf } from '../../core/graph/node.js'
import { asciiTable, tabulate } from '../../core/graph/tabulate.js'
import { type Pattern, patternOf } from '../../regex/pattern.js'
import type { Random } from './random.js'

/** Readable ones first. A character comes from the first that the class has members in, or by chance from a later one. */
const ALPHABETS: readonly CharSet[] = [
  [0x61, 0x7a],
  [0x30, 0x39, 0x41, 0x5a],
  [0x20, 0x7e],
  [10, 10],
  [0, 0x7f],
  [0, 0xd7ff, 0xe000, 0x10ffff],
]

const alphabets = /* @__PURE__ */ new WeakMap<CharSet, CharSet[]>()

function alphabetsIn(set: CharSet): CharSet[] {
  if (!alphabets.has(set))
    alphabets.set(
      set,
      ALPHABETS.map((alphabet) => intersect(set, alphabet)).filter((part) => part.length > 0),
    )
  return alphabets.get(set)!
}

const beyondAscii = /* @__PURE__ */ new WeakMap<object, CharSet>()

function membersOf(test: CharTest): CharSet {
  if (typeof test !== 'function') return test
  const { accepted } = asciiTable(test)
  if (accepted.length > 0) return accepted
  if (!beyondAscii.has(test))
    beyondAscii.set(test, tabulate((code) => test(String.fromCodePoint(code)), 0x20000).accepted)
  return beyondAscii.get(test)!
}

const isWhiteSpace = (set: CharSet): boolean => contains(set, 0x20) && !contains(set, 0x61)

/** `isBrief` asks for the plainest text, and no more of it than is needed. */
export function guessFor(leaf: Leaf, random: Random, isBrief: boolean): string {
  function character(set: CharSet): string {
    const choices = alphabetsIn(set)
    const chosen = choices.find((_, index) => isBrief || index === choices.length - 1 || random.chance(0.7))
    if (chosen === undefined) return ''
    const ranges = rangesOf(chosen)
    const [from, to] = ranges[random.below(ranges.length)]!
    return String.fromCodePoint(from + random.below(to - from + 1))
  }

  function repeated(item: Pattern, min: number, max: number): string {
    // A blank keeps two words apart, so it is there even where it may be left out.
    let count = min === 0 && item.kind === 'set' && isWhiteSpace(item.set) && random.chance(0.9) ? 1 : min
    const more = item.kind === 'set' && isWhiteSpace(item.set) ? 0.1 : 0.55
    while (!isBrief && count < max && random.chance(more)) count++
    return Array.from({ length: count }, () => matching(item)).join('')
  }

  function matching(pattern: Pattern): string {
    switch (pattern.kind) {
      case 'set': {
        const ascii = intersect(pattern.set, [0, 0x7f])
        if (pattern.exact) return character(pattern.set)
        return character(ascii.length > 0 ? ascii : [0xa1, 0x52f, 0x3041, 0x30ff, 0x4e00, 0x4fff])
      }
      case 'seq':
        return pattern.items.map(matching).join('')
      case 'alt':
        return matching(pattern.options[random.below(pattern.options.length)]!)
      case 'repeat':
        return repeated(pattern.item, pattern.min, pattern.max)
      case 'look':
      case 'edge':
      case 'unknown':
        return ''
    }
  }

  switch (leaf.kind) {
    case 'literal':
      return leaf.data.text
    case 'char':
      return character(membersOf(leaf.data.test))
    case 'span':
      return repeated({ kind: 'set', set: membersOf(leaf.data.test), exact: true }, leaf.data.min, Infinity)
    case 'regex':
      return matching(patternOf(leaf.data.sticky))
    case 'native': {
      // `stringIgnoreCase` expects its own text. Of any other primitive nothing is known.
      const expected = leaf.data.guard?.error.details?.expected[0]
      if (expected?.startsWith('"')) return JSON.parse(expected) as string
      return leaf.data.consumes === 'never' ? '' : repeated({ kind: 'set', set: [0x20, 0x7e], exact: true }, 1, 8)
    }
    case 'succeed':
    case 'fail':
    case 'eof':
    case 'item':
      return ''
  }
}
