// What staged code calls in the place of each block's function.

import { GrammarError } from '../../core/errors/grammar-error.js'
import { ambient } from '../../core/graph/ambient.js'
import { type Description, type Instance, STAGED_FORMAT } from '../../core/graph/staged.js'
import { delegationTo } from './delegation.js'
import { building, genericOf, StagedBlock } from './staged-block.js'

/** A block that makes another of its own kind, as `level(n + 1)` does, may do so without end. Later ones hold nothing. */
const MAX_DESCENDANTS = 48
const MAX_REMEMBERED = 256

/** For each generic block, its instances. A function that is called twice with the same arguments gives the same one. */
const instances = /* @__PURE__ */ new WeakMap<StagedBlock, WeakRef<StagedBlock>[]>()
const lineages = /* @__PURE__ */ new WeakMap<StagedBlock, { parent: StagedBlock | null; descendants: number }>()

function valuesOf(captures: (() => readonly unknown[]) | null): readonly unknown[] | null {
  try {
    return captures?.() ?? null
  } catch {
    // One of them is declared further down.
    return null
  }
}

function mayHold(generic: StagedBlock): boolean {
  let eldest: StagedBlock | null = null
  for (let at = building.for; at; at = lineages.get(at)?.parent ?? null)
    if (at.generic === generic && at !== generic) eldest = at
  return eldest === null || ++lineages.get(eldest)!.descendants <= MAX_DESCENDANTS
}

function longLived(generic: StagedBlock, captures: readonly unknown[] | null, instance: Instance): StagedBlock {
  const known = instances.get(generic) ?? instances.set(generic, []).get(generic)!
  for (const reference of captures === null ? [] : known) {
    const block = reference.deref()
    if (block?.captures!.every((value, index) => Object.is(value, captures![index]))) return block
  }
  const holds = mayHold(generic)
  const block = new StagedBlock(generic.description, generic, instance, holds, captures)
  lineages.set(block, { parent: building.for, descendants: 0 })
  if (holds && captures !== null && known.push(new WeakRef(block)) > MAX_REMEMBERED) known.shift()
  return block
}

/**
 * For the code that the build step writes, which calls this in the place of each do-block's function.
 *
 * @example
 * import { transform } from 'fourfold/plugin'
 * const source = "import * as P from 'fourfold'\nP.gen(function* () { yield* P.eof })"
 * transform(source, 'end.js').code.includes('import { staged as') // => true
 */
export function staged(describe: () => object, captures: (() => readonly unknown[]) | null, given: object): unknown {
  const [generic, instance] = [genericOf(describe as () => Description), given as Instance]
  const { description } = generic
  if (description.format !== STAGED_FORMAT)
    throw new GrammarError('This grammar was staged by a later version of fourfold. Update fourfold to run it.')
  const block = ambient.parsing
    ? new StagedBlock(description, generic, instance, false, null)
    : longLived(generic, valuesOf(captures), instance)
  if (description.kind === 'helper') return delegationTo(block)
  if (description.kind === 'do-block') return block.starter()
  return Object.assign(instance.callback!(block), { block })
}
