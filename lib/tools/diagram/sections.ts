// From the view of a grammar to one track for each of its rules.

import { visible } from '../../core/errors/visible.js'
import type { Node, RepeatNode } from '../../core/graph/node.js'
import { isValueTest } from '../block-graph.js'
import { describe, describeLeaf, isOptionalSpace, quoted, shortened } from '../describe.js'
import { shapeOf } from '../shape.js'
import { surveyOf } from '../survey.js'
import type { View } from '../view.js'
import { known } from '../../core/graph/vocabulary.js'
import { branches, EMPTY, inRow, joinedPaths, loop, narrowed, type Track } from './track.js'

export interface Section {
  /** What a `link` refers to it by. */
  readonly id: number
  readonly name: string
  readonly track: Track
}

const MAX_TEXT = 64
/** A part that is used again, and has more boxes than this, is drawn once. Otherwise sharing would be exponential. */
const MAX_COPIED_BOXES = 8
const MAX_DEPTH = 200

/** The name of a leaf that matches one text, such as a token of a group or `bytes('GET')`. */
const QUOTED = /^"([ !#-[\]-~]|\\["\\nrt])+"$/

function boxesIn(track: Track): number {
  if (track.kind === 'loop') return boxesIn(track.item) + boxesIn(track.back)
  return 'items' in track ? track.items.reduce((boxes, item) => boxes + boxesIn(item), 0) : 1
}

const note = (text: string): Track => ({ kind: 'note', text })

function box(kind: 'literal' | 'pattern', full: string): Track {
  const text = shortened(full, MAX_TEXT)
  return text === full ? { kind, text } : { kind, text, full }
}

/** Bare, unless it has white space or an escape in it, which only quotes make plain. */
const literal = (text: string): Track =>
  text === '' ? EMPTY : box('literal', /\s/.test(text) || visible(text) !== text ? quoted(text) : text)

/** What is left of `node` without the wrappers that a diagram does not show. */
function unwrapped(node: Node): Node {
  let at = node
  while (['map', 'attempt', 'capture', 'around', 'engine'].includes(at.kind)) at = at.inner!
  return at
}

function firstPartOf(node: Node): Node {
  let start = unwrapped(node)
  while (start.kind === 'seq' && start.data.items.length > 0) start = unwrapped(start.data.items[0]!)
  return start
}

/** Whether `guard` only says that the word `next` must end where it does. A word in any case is a native leaf. */
function isWordBoundary(guard: Node, next: Node | undefined): boolean {
  if (guard.kind !== 'notFollowedBy' || guard.inner.kind !== 'seq' || next === undefined) return false
  const word = firstPartOf(guard.inner)
  return (word.kind === 'literal' || word.kind === 'native') && shapeOf(word) === shapeOf(firstPartOf(next))
}

function repetition({ inner, data: { min, max, link, collect } }: RepeatNode, draw: (node: Node) => Track): Track {
  const seed = typeof collect === 'object' ? draw(collect.seed) : EMPTY
  const item = draw(inner)
  const other = link === null ? EMPTY : draw(link.node)
  const bounds = min === max ? `${min} times` : max === Infinity ? `${min} or more` : `${min} to ${max} times`
  const back = inRow([link?.role === 'until' ? EMPTY : other, min > 1 || max < Infinity ? note(bounds) : EMPTY])
  const some = inRow([
    max === 1 ? item : loop(item, back),
    link?.role === 'trailing' ? branches([EMPTY, other]) : EMPTY,
  ])
  return inRow([
    seed,
    max === 0 ? EMPTY : min === 0 ? branches([EMPTY, some]) : some,
    link?.role === 'until' ? other : EMPTY,
  ])
}

/** The start of the grammar first, and then each rule in the order in which it is first mentioned. */
export function sectionsOf(view: View): Section[] {
  const { analysis, rules } = surveyOf(view)
  const queue: { readonly name: string; readonly draw: () => Track }[] = []
  const links = new Map<unknown, Track>()
  const uses = new Map<string, number>()
  const drawn = new Map<Node, Track>()
  const open = new Set<Node>()

  function link(key: unknown, given: string | undefined, draw: () => Track): Track {
    if (links.has(key)) return links.get(key)!
    const wanted = given ?? 'part'
    const count = uses.set(wanted, (uses.get(wanted) ?? 0) + 1).get(wanted)!
    const name =
      shortened(visible(wanted), MAX_TEXT) + (given === undefined ? ` ${count}` : count > 1 ? ` (${count})` : '')
    return links.set(key, { kind: 'link', text: name, section: queue.push({ name, draw }) - 1 }).get(key)!
  }

  const part = (key: unknown, draw: () => Track): Track => link(key, undefined, draw)

  /** Without recursion, since a grammar can be folded from thousands of `.or` calls. */
  function flattened(node: Node): Node[] {
    const parts: Node[] = []
    const stack = [...analysis.childrenOf(node)].reverse()
    for (let top; (top = stack.pop());) {
      if (top.kind !== node.kind || analysis.parents.get(top)!.length > 1) parts.push(top)
      else for (const child of [...analysis.childrenOf(top)].reverse()) stack.push(child)
    }
    return parts
  }

  const step = (node: Node): Track => (isOptionalSpace(node, analysis) ? EMPTY : track(node))

  function contents(given: Node): Track {
    const node = known(given)
    switch (node.kind) {
      case 'succeed':
        return EMPTY
      case 'literal':
        return literal(node.data.text)
      case 'seq':
        return inRow(
          flattened(node).map((item, at, items) => (isWordBoundary(item, items[at + 1]) ? EMPTY : step(item))),
        )
      case 'choice':
        return node.data.alternatives.length === 0 ? note('fail') : branches(flattened(node).map(track))
      case 'repeat':
        return repetition(node, track)
      case 'rule': {
        const [body] = analysis.childrenOf(node)
        if (body === undefined) return { kind: 'gap', text: 'not opened' }
        // A rule has a name already, and needs no second diagram for its label.
        return node.data.name !== undefined && unwrapped(body).kind === 'label'
          ? contents(unwrapped(body))
          : track(body)
      }
      case 'gen': {
        const gap = view.gaps.get(node)!
        const paths = gap.paths.filter((path) => path.at(-1)?.kind !== 'fail')
        if (paths.length === 0) return { kind: 'gap', text: `rest of ${gap.kind}` }
        return joinedPaths(paths.map((path) => path.filter((next) => rules.has(next)).map(step)))
      }
      case 'lookAhead':
        return note(`before ${describe(node.inner, analysis)}`)
      case 'notFollowedBy':
        return note(`not before ${describe(node.inner, analysis)}`)
      case 'fail':
      case 'eof':
        return note(describeLeaf(node))
      case 'native':
        if (QUOTED.test(node.data.name)) return literal(JSON.parse(node.data.name))
        if (node.data.consumes !== 'never') return box('pattern', describeLeaf(node))
        return node.data.fails === 'never' || isValueTest(node) ? EMPTY : note(describeLeaf(node))
      case 'char':
      case 'span':
      case 'regex':
      case 'item':
        return box('pattern', describeLeaf(node))
      case 'chain':
      case 'map':
      case 'capture':
      case 'label':
      case 'attempt':
      case 'around':
      case 'engine':
        return track(node.inner)
    }
  }

  function track(node: Node): Track {
    // A rule that a do-block builds is a new node on every run.
    if (node.kind === 'rule' && node.data.name !== undefined)
      return link(node.transient ? node.data.name : node, node.data.name, () => contents(node))
    if (analysis.childrenOf(node).length === 0 && node.kind !== 'gen') return contents(node)
    if (node.kind === 'label' && node.data !== null) {
      const inner = unwrapped(node.inner)
      const isRule = inner.kind === 'rule' && inner.data.name !== undefined
      if (isRule || inner.kind === 'literal' || node.data.startsWith('"')) return track(node.inner)
      return link(`${node.data}\n${shapeOf(node.inner)}`, node.data, () => contents(node))
    }
    if (links.has(node) || open.has(node) || open.size === MAX_DEPTH)
      return part(node, () => drawn.get(node) ?? contents(node))
    if (!drawn.has(node)) {
      open.add(node)
      drawn.set(node, contents(node))
      open.delete(node)
    }
    const own = drawn.get(node)!
    const isShared = analysis.parents.get(node)!.length > 1 && boxesIn(own) > MAX_COPIED_BOXES
    return links.has(node) || isShared ? part(node, () => own) : own
  }

  const fitted = (wide: Track): Track => narrowed(wide, (piece) => part(JSON.stringify(piece), () => piece))
  const start = fitted(track(view.root))
  const sections: Section[] = []
  for (const [id, { name, draw }] of queue.entries()) sections.push({ id, name, track: fitted(draw()) })
  const own =
    start.kind === 'link' ? sections.splice(start.section, 1) : [{ id: queue.length, name: 'start', track: start }]
  return [...own, ...sections]
}
