// A regular expression that matches wherever a parser could, and at as few other places as is cheap. It is the first
// set and what must follow it: `seq(count(4, digit), char('-'), …)` gives /[0-9]{4,4}-/. V8 scans text for such a
// pattern several times as fast as a loop can.
//
// It is a tree of alternatives with at most one repetition on each path, so it cannot backtrack exponentially.

import type { Analysis } from '../analysis/analyse.js'
import { inSequence } from '../analysis/facts.js'
import { type CharSet, intersect, overlaps, rangesOf, union } from '../core/graph/char-set.js'
import type { Node } from '../core/graph/node.js'
import { known } from '../core/graph/vocabulary.js'
import { asciiTable } from '../core/graph/tabulate.js'

/** How many nodes it looks at in all. After that, first sets stand for the rest. */
const MAX_NODES = 200
const MAX_LITERAL = 32
const MAX_COUNT = 32

const LEADS: CharSet = [0xd800, 0xdbff]
const TRAILS: CharSet = [0xdc00, 0xdfff]
const TRAIL_OF_PAIR = '(?<=[\\ud800-\\udbff])[\\udc00-\\udfff]'

/** Look-behind, `^`, back-references and named groups would mean something else inside a larger pattern. */
const NEEDS_OWN_PATTERN = /\(\?<|\\[1-9k]|(?<!(?<!\\)\[)\^/

const escaped = (unit: number): string => `\\u${unit.toString(16).padStart(4, '0')}`

const literalOf = (text: string): string => text.replace(/\W/g, (unit) => escaped(unit.charCodeAt(0)))

const classOf = (set: CharSet): string =>
  `[${rangesOf(set)
    .map((range) => range.map(escaped).join('-'))
    .join('')}]`

/** A pattern that matches only where `node` surely does, or `null`. It leaves out what is not ASCII. */
function surePatternOf(node: Node): string | null {
  if (node.kind === 'literal') return node.data.text.length > MAX_LITERAL ? null : literalOf(node.data.text)
  if (node.kind === 'char') {
    const { test } = node.data
    return classOf(typeof test === 'function' ? asciiTable(test).accepted : intersect(test, [0, 0x7f]))
  }
  if (node.kind !== 'seq' || node.data.items.length > MAX_COUNT) return null
  const parts = node.data.items.map((item) => (item.kind === 'seq' ? null : surePatternOf(item)))
  return parts.includes(null) ? null : parts.join('')
}

export function prefixPatternOf(root: Node, { factsOf, isUnopened }: Analysis): string {
  let nodesLeft = MAX_NODES

  function firstSetOf(steps: readonly Node[]): string {
    const { okEmpty, first } = inSequence(steps.map(factsOf))
    return okEmpty ? '' : classOf(first)
  }

  /** For `steps` whose first reads from `min` to `max` characters that begin with a unit in `first`. */
  function runOf(first: CharSet, min: number, max: number, steps: readonly Node[], mayRepeat: boolean): string {
    const hasPairs = overlaps(first, LEADS)
    const unit = classOf(hasPairs ? union(first, TRAILS) : first)
    const rest = steps.slice(1)
    const least = Math.min(min, MAX_COUNT)
    if (least === max && !hasPairs) return unit.repeat(least) + patternOf(rest, mayRepeat)
    if (least === 1 && max === 1) return `${unit}(?:${TRAIL_OF_PAIR})?(?!${TRAIL_OF_PAIR})${patternOf(rest, mayRepeat)}`
    const after = mayRepeat ? patternOf(rest, false) : ''
    if (after === '') return least > 0 ? unit.repeat(least) : firstSetOf(steps)
    return `${unit}{${least},${hasPairs || max > MAX_COUNT ? '' : max}}${after}`
  }

  function patternOf(steps: readonly Node[], mayRepeat: boolean): string {
    const [first, ...rest] = steps
    if (first === undefined || nodesLeft-- <= 0) return firstSetOf(steps)
    const node = known(first)
    const goOn = (...nodes: readonly Node[]): string => patternOf([...nodes, ...rest], mayRepeat)
    switch (node.kind) {
      case 'literal': {
        const { text } = node.data
        return literalOf(text.slice(0, MAX_LITERAL)) + (text.length > MAX_LITERAL ? '' : goOn())
      }
      case 'char':
        return runOf(factsOf(node).first, 1, 1, steps, mayRepeat)
      case 'span':
        return runOf(factsOf(node).first, node.data.min, Infinity, steps, mayRepeat)
      case 'regex': {
        const { source, flags } = node.data.sticky
        return mayRepeat && flags === 'y' && !NEEDS_OWN_PATTERN.test(source) ? `(?:${source})` : firstSetOf(steps)
      }
      case 'repeat': {
        const { min, max, link, collect } = node.data
        if (typeof collect === 'object') return patternOf([collect.seed], mayRepeat)
        if (link === null && node.inner.kind === 'char')
          return runOf(factsOf(node.inner).first, min, max, steps, mayRepeat)
        return min > 0 ? patternOf([node.inner], mayRepeat) : firstSetOf(steps)
      }
      case 'seq':
        return node.data.items.length > nodesLeft ? firstSetOf(steps) : goOn(...node.data.items)
      case 'choice': {
        const { alternatives } = node.data
        if (alternatives.length > nodesLeft) return firstSetOf(steps)
        return `(?:${[...new Set(alternatives.map((alternative) => goOn(alternative)))].join('|')})`
      }
      case 'rule':
        return isUnopened(node) ? '' : goOn(node.data.body!)
      case 'engine': {
        const part = node.data.wordPart && surePatternOf(node.data.wordPart)
        const isClass = part && node.data.wordPart!.kind === 'char'
        return (isClass ? `(?!(?<=${part})${part})` : '') + goOn(node.inner)
      }
      case 'notFollowedBy': {
        const forbidden = surePatternOf(node.inner)
        return (forbidden === null ? '' : `(?!${forbidden})`) + goOn()
      }
      case 'around':
        return node.data.rescues && node.data.role !== 'within' ? firstSetOf(steps) : goOn(node.inner)
      case 'map':
      case 'capture':
      case 'attempt':
      case 'label':
        return goOn(node.inner)
      case 'succeed':
      case 'lookAhead':
      case 'eof':
        return goOn()
      case 'native':
        return node.data.consumes === 'never' ? goOn() : firstSetOf(steps)
      case 'chain':
        return patternOf([node.inner], mayRepeat)
      case 'gen':
      case 'item':
      case 'fail':
        return firstSetOf(steps)
    }
  }

  return patternOf([root], true)
}
