// Guesses at short texts that a parser accepts. A trial run checks each, so a wrong guess does no harm.

import type { Analysis } from '../../analysis/analyse.js'
import { type CharSet, contains, intersect, rangesOf } from '../../core/graph/char-set.js'
import type { CharTest, Node } from '../../core/graph/node.js'
import { asciiTable, byteTable } from '../../core/graph/tabulate.js'
import { type Pattern, patternOf } from '../../regex/pattern.js'
import { known, type KnownNode } from '../../core/graph/vocabulary.js'

/** Marks the place where a text reaches what the graph does not show. */
const UNKNOWN = '\uffff'

const MAX_GUESSES = 8
const MAX_DEPTH = 150
const MAX_LENGTH = 80

/** Guesses that begin with the given UTF-16 unit, or, for `null`, the shortest that is known. */
type Guesser = (first: number | null) => readonly string[]

/** Pleasant ones first. */
const CHOICES_OF_CHARACTER: readonly CharSet[] = [
  [0x61, 0x7a],
  [0x30, 0x39],
  [0x21, 0x7e],
  [0, 0xd7ff],
]

const sizeOf = (set: CharSet): number => rangesOf(set).reduce((size, [from, to]) => size + to - from + 1, 0)

/** A class that takes nearly anything is there for what the alternatives before it leave, and shares nothing with them. */
const isCatchAll = (set: CharSet): boolean => sizeOf(intersect(set, [0x21, 0x7e])) > 75

function fromSet(set: CharSet, first: number | null): string[] {
  if (first !== null) return contains(set, first) && !isCatchAll(set) ? [String.fromCharCode(first)] : []
  const code = CHOICES_OF_CHARACTER.map((choices) => intersect(set, choices)[0]).find((found) => found !== undefined)
  return code === undefined ? [] : [String.fromCharCode(code)]
}

const setOf = (test: CharTest): CharSet => (typeof test === 'function' ? asciiTable(test).accepted : test)

const best = (guesses: readonly string[], first: number | null): string[] =>
  [...new Set(guesses)]
    .filter((guess) => guess.length <= MAX_LENGTH)
    .sort((a, b) => a.length - b.length)
    .slice(0, first === null ? 1 : MAX_GUESSES)

const anyOf = (options: readonly Guesser[], first: number | null): string[] =>
  best(
    options.flatMap((option) => option(first)),
    first,
  )

function inTurn(parts: readonly Guesser[], first: number | null): string[] {
  const from = (index: number): string =>
    parts.slice(index).reduce((text, part) => text + (part(null)[0] ?? UNKNOWN), '')
  if (first === null) return best([from(0)], first)
  const guesses: string[] = []
  for (const [index, part] of parts.entries()) {
    for (const start of part(first)) guesses.push(start + from(index + 1))
    if (part(null)[0] !== '') break
  }
  return best(guesses, first)
}

const repeated = (item: Guesser, min: number, link: Guesser[], first: number | null): readonly string[] =>
  first === null && min === 0
    ? ['']
    : inTurn([item, ...Array.from({ length: Math.min(min, MAX_LENGTH) - 1 }, () => [...link, item]).flat()], first)

const patternGuesser =
  (pattern: Pattern): Guesser =>
  (first) => {
    switch (pattern.kind) {
      case 'set':
        return fromSet(pattern.set, first)
      case 'seq':
        return inTurn(pattern.items.map(patternGuesser), first)
      case 'alt':
        return anyOf(pattern.options.map(patternGuesser), first)
      case 'repeat':
        return repeated(patternGuesser(pattern.item), pattern.min, [], first)
      case 'look':
      case 'edge':
      case 'unknown':
        return first === null ? [''] : []
    }
  }

/** A text that takes each optional part of `pattern`. */
function fullest(pattern: Pattern): string {
  if (pattern.kind === 'seq') return pattern.items.map(fullest).join('')
  return pattern.kind === 'repeat' && pattern.max === 1
    ? fullest(pattern.item)
    : (patternGuesser(pattern)(null)[0] ?? '')
}

/** Gives texts that begin with `first` and that `node` may accept, or that take it as far as the graph shows. */
export function sentenceMaker({ childrenOf, factsOf }: Analysis): (node: Node, first: number) => string[] {
  const guessed = new Map<Node, Map<number | null, readonly string[]>>()
  let depth = 0

  const guesser =
    (node: Node): Guesser =>
    (first) => {
      if (depth === MAX_DEPTH || (first !== null && !contains(factsOf(node).first, first))) return []
      const guesses = guessed.get(node) ?? guessed.set(node, new Map()).get(node)!
      if (guesses.has(first)) return guesses.get(first)!
      // Empty until it is done, which ends recursion.
      guesses.set(first, [])
      depth++
      guesses.set(first, guess(known(node), first))
      depth--
      return guesses.get(first)!
    }

  function guess(node: KnownNode, first: number | null): readonly string[] {
    const only = (text: string): string[] => (first === null ? [text] : [])
    switch (node.kind) {
      case 'literal':
        return [node.data.text]
      case 'char':
        return fromSet(setOf(node.data.test), first)
      case 'span':
        return first === null && node.data.min === 0 ? [''] : fromSet(setOf(node.data.test), first)
      case 'regex': {
        const pattern = patternOf(node.data.sticky)
        const short = patternGuesser(pattern)(first)
        return first === null || short.length === 0 ? short : [...short, short[0]![0] + fullest(pattern).slice(1)]
      }
      case 'item':
        return node.data.reads === 'bytes' ? fromSet(byteTable(node.data.test).accepted, first) : only(UNKNOWN)
      case 'succeed':
      case 'eof':
      case 'lookAhead':
      case 'notFollowedBy':
        return only('')
      case 'fail':
        return []
      case 'native':
        return only(node.data.consumes === 'never' ? '' : UNKNOWN)
      case 'gen':
        return only(UNKNOWN)
      case 'choice':
        return anyOf(node.data.alternatives.map(guesser), first)
      case 'repeat': {
        const { min, link, collect } = node.data
        const [end, between] = link?.role === 'until' ? [[link.node], []] : [[], link === null ? [] : [link.node]]
        const items: Guesser = (unit) => repeated(guesser(node.inner), min, between.map(guesser), unit)
        return inTurn(
          [...(typeof collect === 'object' ? [guesser(collect.seed)] : []), items, ...end.map(guesser)],
          first,
        )
      }
      case 'seq':
      case 'rule':
      case 'chain':
      case 'map':
      case 'capture':
      case 'label':
      case 'attempt':
      case 'around':
      case 'engine':
        return inTurn(childrenOf(node).map(guesser), first)
    }
  }

  return (node, first) => guesser(node)(first).map((text) => text.split(UNKNOWN)[0]!)
}
