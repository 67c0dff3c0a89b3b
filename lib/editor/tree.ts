import type { Match } from './matches/match.js'
import { originalOffset, type Patch } from './repair/edits.js'
import type { Mended } from './repair/mend.js'

/** A match of a named rule, an `error`, or the `root`. The text between its children is its own. */
export interface SyntaxNode {
  readonly name: string
  readonly from: number
  readonly to: number
  /** In order. They lie within this node and do not overlap. */
  readonly children: readonly SyntaxNode[]
}

/** A match of a named rule, and where it begins in the repaired text. */
type Placed = readonly [match: Match, start: number]

function rulesIn(parent: Match, start: number, into: Placed[] = []): Placed[] {
  const { children, base } = parent
  for (const child of typeof children === 'function' ? children() : children) {
    if (child.key?.isRule) into.push([child, start + child.start - base])
    else rulesIn(child, start + child.start - base, into)
  }
  return into
}

const CONTENT = Symbol('content')

type Lazy = SyntaxNode & { [CONTENT]: SyntaxNode[] | (() => SyntaxNode[]) }

/** One getter for all nodes, since V8 gives each object that has a getter of its own a shape of its own. */
const CHILDREN = {
  enumerable: true,
  get(this: Lazy): SyntaxNode[] {
    const content = this[CONTENT]
    return typeof content === 'function' ? (this[CONTENT] = content()) : content
  },
}

/** Its children are made when they are first read, so that a tree is ready without a walk over it. */
function lazyNode(name: string, from: number, to: number, make: () => SyntaxNode[]): SyntaxNode {
  const node = Object.defineProperty({ name, from, to }, 'children', CHILDREN)
  return Object.defineProperty(node, CONTENT, { value: make, writable: true }) as Lazy
}

/** A deletion between two matches belongs to neither. */
const holds = (start: number, end: number, patch: Patch): boolean =>
  patch.start < patch.end ? start <= patch.start && patch.end <= end : start < patch.start && patch.end < end

export function treeOf({ reading, patches }: Mended, length: number): SyntaxNode {
  /** `own` are the patches inside `parent`, whose node is to lie from `from` to `to`. */
  function childrenOf(parent: Placed, from: number, to: number, own: readonly Patch[]): SyntaxNode[] {
    const nodes: SyntaxNode[] = []
    let next = 0
    const within = (offset: number): number => Math.min(to, Math.max(offset, nodes.at(-1)?.to ?? from))
    const addError = (patch: Patch): number =>
      nodes.push({ name: 'error', from: within(patch.from), to: within(patch.to), children: [] })
    for (const placed of rulesIn(...parent)) {
      const [match, start] = placed
      const end = start + match.length
      while (next < own.length && own[next]!.start <= start && !holds(start, end, own[next]!)) addError(own[next++]!)
      const first = next
      while (next < own.length && holds(start, end, own[next]!)) next++
      const inside = own.slice(first, next)
      const low = within(originalOffset(patches, start, 'start'))
      const high = Math.max(low, within(originalOffset(patches, end, 'end')))
      const { name } = match.key!
      const isLeaf = typeof match.children !== 'function' && match.children.length === 0 && inside.length === 0
      nodes.push(
        isLeaf
          ? { name, from: low, to: high, children: [] }
          : lazyNode(name, low, high, () => childrenOf(placed, low, high, inside)),
      )
    }
    own.slice(next).forEach(addError)
    return nodes
  }

  return lazyNode('root', 0, length, () => {
    const nodes = childrenOf([reading.root, 0], 0, length, patches)
    if (reading.failure === null) return nodes
    // It has no fix, and the rest of the text is unread.
    const from = Math.max(
      nodes.at(-1)?.to ?? 0,
      Math.min(length, originalOffset(patches, reading.failure.offset, 'start')),
    )
    return [...nodes, { name: 'error', from, to: length, children: [] }]
  })
}

/** The same tree as plain data. It may be deeper than the stack. */
export function plainTree(root: SyntaxNode): SyntaxNode {
  const copyOf = ({ name, from, to, children }: SyntaxNode): SyntaxNode & { children: SyntaxNode[] } => ({
    name,
    from,
    to,
    children: [...children],
  })
  const copy = copyOf(root)
  for (let stack = [copy], top; (top = stack.pop());)
    for (const [index, child] of top.children.entries()) stack.push((top.children[index] = copyOf(child)))
  return copy
}
