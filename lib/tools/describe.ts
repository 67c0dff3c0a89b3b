// Short names for parsers, in findings and in the boxes of a diagram.

import type { Analysis } from '../analysis/analyse.js'
import { type PendingError, summarise } from '../core/errors/pending-error.js'
import { visible } from '../core/errors/visible.js'
import { complement, contains, MAX_CODE_POINT, rangesOf, WHITE_SPACE } from '../core/graph/char-set.js'
import type { CharTest, Node } from '../core/graph/node.js'
import { known, type KnownLeaf } from '../core/graph/vocabulary.js'

export const quoted = (text: string): string => visible(JSON.stringify(text))

export const shortened = (text: string, length: number): string =>
  text.length <= length ? text : text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '') + '…'

const inClass = (code: number): string =>
  String.fromCodePoint(code)
    .replace(/[\\\]^-]/, '\\$&')
    .replace(/(?! )\p{Zs}/u, `\\u${code.toString(16).padStart(4, '0')}`)

function describeTest(test: CharTest, error: PendingError): string {
  const { expected } = summarise(error)
  if (expected.length === 1 && !expected[0]!.includes('"')) return expected[0]!
  if (typeof test === 'function')
    return expected.join(' or ') || ((test as { readonly pattern?: RegExp }).pattern?.source ?? 'satisfy(…)')
  if (test === WHITE_SPACE) return 'space'
  const isNegated = contains(test, MAX_CODE_POINT)
  const ranges = rangesOf(isNegated ? complement(test) : test).map(
    ([from, to]) => inClass(from) + (to > from + 1 ? '-' : '') + (to > from ? inClass(to) : ''),
  )
  return `[${isNegated ? '^' : ''}${ranges.join('')}]`
}

function leafText(node: KnownLeaf): string {
  switch (node.kind) {
    case 'succeed':
      return 'nothing'
    case 'fail':
      return 'fail'
    case 'literal':
      return quoted(node.data.text)
    case 'char':
      return describeTest(node.data.test, node.data.error)
    case 'span':
      return describeTest(node.data.test, node.data.error) + (node.data.min === 0 ? '*' : '+')
    case 'regex':
      return `/${node.data.sticky.source}/${node.data.sticky.flags.replace('y', '')}`
    case 'item':
      return summarise(node.data.error).expected.join(' or ') || (node.data.reads === 'bytes' ? 'byte' : 'token')
    case 'eof':
      return 'end of input'
    case 'native':
      return node.data.name
  }
}

export const describeLeaf = (node: KnownLeaf): string => visible(leafText(node))

const MAX_LENGTH = 48
/** How many nodes a description looks at, which bounds it on a graph that is cyclic or much shared. */
const MAX_NODES = 60

/** In brackets, if `joint` stands in it outside every literal and every bracket. */
function groupedIfHas(joint: string, text: string): string {
  let outline = text.replace(/"(\\.|[^"\\])*"/g, '')
  while (/\([^()]*\)/.test(outline)) outline = outline.replace(/\([^()]*\)/g, '')
  return outline.includes(joint) ? `(${text})` : text
}

/** It would stand after every token, and hide the rest. */
export function isOptionalSpace(node: Node, { factsOf }: Analysis): boolean {
  const { failEmpty, first } = factsOf(node)
  return !failEmpty && contains(first, 0x20) && !contains(first, 0x30) && !contains(first, 0x61)
}

/** The beginning of a parser in the manner of EBNF, enough to find it by. */
export function describe(root: Node, analysis: Analysis): string {
  let budget = MAX_NODES
  const grouped = (text: string): string => groupedIfHas(' ', text)
  const all = (nodes: readonly Node[]): string[] => nodes.slice(0, MAX_NODES).map(one)
  function one(given: Node): string {
    if (budget-- <= 0) return '…'
    const node = known(given)
    switch (node.kind) {
      case 'seq': {
        const isShown = (item: Node): boolean => item.kind !== 'succeed' && !isOptionalSpace(item, analysis)
        const items = all(node.data.items.filter(isShown)).filter((text) => text !== '')
        return items.length === 1 ? items[0]! : items.map((text) => groupedIfHas(' | ', text)).join(' ')
      }
      case 'choice': {
        const [first, second, third] = node.data.alternatives
        if (second?.kind === 'succeed' && third === undefined) return `${grouped(one(first!))}?`
        return all(node.data.alternatives).join(' | ')
      }
      case 'repeat': {
        const { min, max, link, collect } = node.data
        const seed = typeof collect === 'object' && collect.seed.kind !== 'succeed' ? `${one(collect.seed)} ` : ''
        const item = one(node.inner)
        const times = max === Infinity && min < 2 ? '*+'[min] : `{${min},${max === Infinity ? '' : max}}`
        const repeated = seed + grouped(item) + times
        // White space, and the layout test between the items of a block, are no help in finding a list.
        if (
          link === null ||
          (link.node.kind === 'native' && link.node.data.consumes === 'never') ||
          isOptionalSpace(link.node, analysis)
        )
          return repeated
        const linked = grouped(one(link.node))
        return link.role === 'until' ? `${repeated} ${linked}` : `${repeated} separated by ${linked}`
      }
      case 'rule':
        return node.data.name ?? (node.data.body === null ? '…' : one(node.data.body))
      case 'label':
        return node.data ?? one(node.inner)
      case 'gen':
        return '…'
      case 'native':
        return node.data.consumes === 'never' && node.data.fails === 'never' ? '' : node.data.name
      case 'lookAhead':
        return `&${grouped(one(node.inner))}`
      case 'notFollowedBy':
        return `!${grouped(one(node.inner))}`
      case 'chain':
      case 'map':
      case 'capture':
      case 'attempt':
      case 'around':
      case 'engine':
        return one(node.inner)
      default:
        return leafText(node satisfies KnownLeaf)
    }
  }
  return shortened(visible(one(root)), MAX_LENGTH) || 'nothing'
}
