// What a block takes from the code around it.

import { type Binding, definitionOf, isFixed, isTopLevel } from '../source/scopes.js'
import { isFunction, isWithin, parentOf, type Syntax, walk, withWrappers } from '../source/tree.js'
import type { Block } from './blocks.js'
import { isLocal, isPrimitive } from './constants.js'
import type { Module } from './module.js'

export interface Captures {
  /** Two instances of the block with the same values for these are the same parser. `null` if that cannot be told. */
  readonly names: readonly string[] | null
  /** An instance keeps something from one run to the next, so it cannot stand in for a fresh one. */
  readonly isStateful: boolean
  /** The places in `names` of those whose members it reads, and which it never hands on. */
  readonly inspected: readonly number[]
}

/** A rest parameter, or one whose default may be a new object on each call. */
function isMadeByCall({ kind, identifier }: Binding): boolean {
  const parent = parentOf(identifier)!
  const hasDefault = parent.type === 'AssignmentPattern' && !isPrimitive(parent.right)
  return kind === 'parameter' && (parent.type === 'RestElement' || hasDefault)
}

function isOnlyInspected(name: Syntax, module: Module): boolean {
  const parent = parentOf(withWrappers(name))!
  if (parent.type === 'BinaryExpression' || module.useOf(name) === 'setting') return true
  return /^(MemberExpression|SpreadElement|ForOfStatement|ForInStatement)$/.test(parent.type)
}

export function capturesOf(block: Block, module: Module): Captures {
  const { scopes, mutations } = module
  const captured = new Set<Binding>()
  const handedOn = new Set<Binding>()
  walk(block.kind === 'callback' ? block.node : block.body, (node) => {
    const binding = scopes.isUse(node) ? scopes.bindingOf(node) : null
    if (binding === null || isTopLevel(binding) || isLocal(binding, block)) return
    captured.add(binding)
    if (!isOnlyInspected(node, module)) handedOn.add(binding)
  })
  const bindings = [...captured]
  const isStateful = bindings.some(
    (binding) => mutations.changesInParse(binding, true) || (binding.owner === block.node && isMadeByCall(binding)),
  )
  const isKnown = !isStateful && bindings.every(isFixed)
  const inspected = bindings.flatMap((binding, index) => (handedOn.has(binding) ? [] : [index]))
  return { names: isKnown ? bindings.map(({ name }) => name) : null, isStateful, inspected }
}

/**
 * The names at the top of the file, and the other blocks, from which a block could build a parser as it runs.
 * A module that is generated ahead of time needs code for those too.
 */
export function reachOf(block: Block, blocks: readonly Block[], module: Module): { names: string[]; blocks: Block[] } {
  const names = new Set<string>()
  const reached = new Set<Block>()
  const followed = new Set([block.body])
  for (const code of followed) {
    const inner = blocks.filter((other) => other !== block && isWithin(other.node, code))
    walk(code, (node) => {
      const other = inner.find((candidate) => candidate.node === node)
      if (other !== undefined) {
        reached.add(other)
        return false
      }
      const binding = module.scopes.isUse(node) && !module.isLibrary(node) ? module.scopes.bindingOf(node) : null
      if (binding === null || isWithin(binding.scope, code)) return true
      const definition: Syntax | null = definitionOf(binding)
      if (definition !== null && (isFunction(definition) || !isTopLevel(binding))) followed.add(definition)
      else if (isTopLevel(binding) && binding.kind !== 'other') names.add(binding.name)
      return true
    })
  }
  return { names: [...names], blocks: [...reached] }
}
