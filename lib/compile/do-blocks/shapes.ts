// A parser that a do-block builds  =  any parser of the same shape, so one of them can have code for all.
// Its shape is its structure, down to the very leaves and long-lived parsers in it. Callbacks are new on every run and
// may hold anything, so a node with one has no shape, though its children may.

import { sameList } from '../../analysis/facts.js'
import { partsOf } from '../../core/graph/kinds.js'
import type { ChoiceNode, Node, RepeatNode, SeqNode, Sequence } from '../../core/graph/node.js'
import type { Code, Linker, Shapes } from '../runtime/linker.js'

/** Generating code takes about as long as this many runs in the interpreter. */
const RUNS_BEFORE_CODE = 1000
const MAX_NODES = 32
const MAX_TEXT_LENGTH = 256
const MAX_PER_ANCHOR = 12
/** For each compiled parser: how many shapes may get code, and how many may be on their way to it. */
export const MAX_SHAPES = 256

interface Shape {
  readonly pattern: Node
  runs: number
  code: Code | null
  /** The shape with code that came after this one last time. */
  next: Shape | null
}

/** The first leaf or long-lived parser in `root`, by which its shape is filed. */
function anchorOf(root: Node): Node | null {
  let node: Node | null = root
  for (let depth = 0; node !== null && depth < MAX_NODES; depth++) {
    if (!node.transient || node.match !== null) return node
    if (node.kind === 'seq') node = node.data.items[0] ?? null
    else if (node.kind === 'choice') node = node.data.alternatives[0] ?? null
    else node = node.kind === 'map' || node.kind === 'chain' ? null : node.inner
  }
  return null
}

/** Whether a pattern may hold `node`: the next run may well build its like, and it keeps none of the user's data alive. */
function isPlain(node: Node): boolean {
  switch (node.kind) {
    case 'literal':
      return node.data.text.length <= MAX_TEXT_LENGTH
    case 'char':
      return typeof node.data.test !== 'function'
    case 'succeed':
      return typeof node.data === 'string' ? node.data.length <= MAX_TEXT_LENGTH : Object(node.data) !== node.data
    case 'repeat':
      return typeof node.data.collect === 'string'
    case 'regex':
    case 'seq':
    case 'choice':
    case 'label':
    case 'attempt':
    case 'lookAhead':
    case 'notFollowedBy':
    case 'capture':
      return true
    default:
      return false
  }
}

/** What is left of `allowance` after the new nodes in `node`. It is negative if they are too many, or not all plain. */
function spend(allowance: number, node: Node): number {
  if (!node.transient) return allowance
  let left = isPlain(node) ? allowance - 1 : -1
  if (left >= 0) for (const part of partsOf(node)) if ((left = spend(left, part)) < 0) break
  return left
}

function allFit(patterns: readonly Node[], nodes: readonly Node[]): boolean {
  if (patterns.length !== nodes.length) return false
  for (let index = 0; index < nodes.length; index++)
    if (patterns[index] !== nodes[index] && !fits(patterns[index]!, nodes[index]!)) return false
  return true
}

const keepSame = (a: Sequence['keep'], b: Sequence['keep']): boolean =>
  typeof a === 'number' || typeof b === 'number' ? a === b : sameList(a, b)

function fits(pattern: Node, node: Node): boolean {
  if (pattern === node) return true
  if (pattern.kind !== node.kind || !pattern.transient) return false
  switch (pattern.kind) {
    case 'seq': {
      const { items, keep } = (node as SeqNode).data
      return allFit(pattern.data.items, items) && keepSame(pattern.data.keep, keep)
    }
    case 'choice': {
      const { alternatives, biased } = (node as ChoiceNode).data
      return pattern.data.biased === biased && allFit(pattern.data.alternatives, alternatives)
    }
    case 'repeat': {
      const [own, other] = [pattern.data, (node as RepeatNode).data]
      if (own.min !== other.min || own.max !== other.max || own.collect !== other.collect) return false
      if (own.link?.role !== other.link?.role || !fits(pattern.inner, node.inner!)) return false
      return own.link === null || fits(own.link.node, other.link!.node)
    }
    default:
      // Two leaves that were built apart share no data, except for the value of a `succeed`.
      return Object.is(pattern.data, node.data) && (pattern.inner === null || fits(pattern.inner, node.inner!))
  }
}

/** The shapes that one compiled parser has met, on one kind of input. */
export class ShapeTable implements Shapes {
  private readonly byAnchor = new Map<Node, Shape[]>()
  private previous: Pick<Shape, 'next'> = { next: null }
  private waiting = 0
  private generated = 0

  constructor(private readonly runsBeforeCode: number = RUNS_BEFORE_CODE) {}

  codeFor(node: Node, linker: Linker): Code | null {
    // Parsers mostly come in the same order as before, which spares the look-up.
    const { next } = this.previous
    if (next !== null && fits(next.pattern, node)) return (this.previous = next).code
    const shape = this.find(node)
    if (shape === null) return null
    if (shape.code === null) return this.count(shape, linker)
    this.previous.next = shape
    return (this.previous = shape).code
  }

  /** Gives `null` for a shape that is new, or for a node that has none. */
  private find(node: Node): Shape | null {
    const anchor = anchorOf(node)
    if (anchor === null) return null
    const shapes = this.byAnchor.get(anchor)
    if (shapes !== undefined)
      for (let index = 0; index < shapes.length; index++) if (fits(shapes[index]!.pattern, node)) return shapes[index]!
    if (this.generated < MAX_SHAPES && spend(MAX_NODES, node) >= 0) this.add(anchor, node)
    return null
  }

  private count(shape: Shape, linker: Linker): Code | null {
    if (++shape.runs !== this.runsBeforeCode || this.generated === MAX_SHAPES) return null
    this.generated++
    return (shape.code = linker.link(shape.pattern)?.code ?? null)
  }

  private add(anchor: Node, pattern: Node): void {
    if (this.waiting >= MAX_SHAPES) this.forgetRareShapes()
    const shapes = this.byAnchor.get(anchor) ?? []
    if (shapes.length === MAX_PER_ANCHOR) {
      // Parsers that are built from the input seldom recur, and must not keep out those that do.
      if (shapes.at(-1)!.code !== null) return
      shapes.pop()
    } else this.waiting++
    shapes.push({ pattern, runs: 0, code: null, next: null })
    this.byAnchor.set(anchor, shapes)
  }

  private forgetRareShapes(): void {
    for (const [anchor, shapes] of this.byAnchor) {
      const kept = shapes.filter(({ code }) => code !== null)
      if (kept.length === 0) this.byAnchor.delete(anchor)
      else this.byAnchor.set(anchor, kept)
    }
    this.waiting = 0
  }
}
