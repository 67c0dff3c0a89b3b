// An array or an object that a body makes is fresh on every run, also where a helper makes it, as in
// `(p) => option([], p)`. A parser that may hold one is built twice, and is kept only if nothing tells the two apart.

import type { Node } from '../../core/graph/node.js'
import { isNode } from '../../core/graph/node-of.js'
import { type Block, blockOf } from '../../core/graph/staged.js'

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null

/** The nodes in `root` that were made after the id `since`. It knows no kind, which keeps the kinds out of a bundle. */
export function nodesSince(since: number, root: Node): Node[] {
  const values = new Set<unknown>([root])
  const nodes: Node[] = []
  for (const value of values) {
    if (!isNode(value)) {
      if (isObject(value)) for (const part of Object.values(value)) values.add(part)
    } else if (value.id > since) {
      nodes.push(value)
      values.add(value.inner)
      if (value.kind === 'succeed' || value.kind === 'fail') continue
      values.add(value.data).add((blockOf(value) as Capturing | undefined)?.captures)
    }
  }
  return nodes
}

interface Capturing extends Block {
  readonly captures: readonly unknown[] | null
}

const isMutable = (value: unknown): boolean => isObject(value) && !Object.isFrozen(value)

export const mayHoldFreshData = (node: Node): boolean =>
  node.kind === 'succeed' ? isMutable(node.data) : blockOf(node)?.description.stateful === true

function pairwise(a: object, b: object, test: (a: unknown, b: unknown, index: number) => boolean): boolean {
  const [left, right] = [Object.values(a), Object.values(b)]
  return left.length === right.length && left.every((value, index) => test(value, right[index], index))
}

/** With `mayLeak`, any new function may have captured a new object. */
export function areInterchangeable(first: Node, second: Node, mayLeak: boolean): boolean {
  const asValues = (a: unknown, b: unknown): boolean =>
    Object.is(a, b) || (isNode(a) ? asParts(a, b) : typeof a === 'function' ? !mayLeak : !mayLeak && !isMutable(a))

  function asBlocks({ description, captures }: Capturing, other: Capturing): boolean {
    if (description.stateful || captures === null || other.captures === null) return !description.stateful && !mayLeak
    return pairwise(captures, other.captures, (a, b, index) =>
      description.inspects?.includes(index) && isObject(a) && isObject(b) && !isNode(a)
        ? pairwise(a, b, asValues)
        : asValues(a, b),
    )
  }

  function asParts(a: unknown, b: unknown): boolean {
    if (Object.is(a, b)) return true
    if (!isObject(a) || !isObject(b)) return typeof a === 'function' && !mayLeak
    if (!isNode(a) || !isNode(b)) return pairwise(a, b, asParts)
    if (a.kind === 'succeed') return Object.is(a.data, b.data) || !isMutable(a.data)
    const [block, other] = [blockOf(a), blockOf(b)] as (Capturing | undefined)[]
    const isAlike = block && other ? block === other || asBlocks(block, other) : asParts(a.data, b.data)
    return a.kind === b.kind && isAlike && asParts(a.inner, b.inner)
  }

  return asParts(first, second)
}
