// The code that a staged block calls for each of its sites.

import { isNode } from '../../core/graph/build.js'
import { type Outcome, type Run, TAIL } from '../../core/machine/run.js'
import type { Code, Linker } from '../runtime/linker.js'
import { complete, finishTail } from './calls.js'
import { isDelegation } from './delegation.js'
import { afterYield, BLOCK_COST } from './eager.js'
import type { StagedBlock } from './staged-block.js'

/** As a `Code` that never gives `TAIL`. It also gets the running instance, and the site's operand or its holes. */
type SiteCode = (...parameters: [...Parameters<Code>, block: StagedBlock, ...given: unknown[]]) => Outcome

function* delegate(operand: unknown): Generator<unknown, unknown, unknown> {
  return yield* operand as Iterable<unknown>
}

/** Does what `yield* operand` does. */
function runOperand(linker: Linker, operand: unknown, run: Run, depth: number, headroom: number): Outcome {
  if (isNode(operand)) return complete(linker, operand, run, depth, headroom - 1)
  if (isDelegation<StagedBlock>(operand) && operand.take())
    return complete(linker, operand.stagedBlock.throughGeneric(), run, depth, headroom - 1)
  run.depth = depth
  run.headroom = headroom - BLOCK_COST
  const steps = delegate(operand)
  const step = steps.next()
  return step.done ? step.value : afterYield(steps, step.value)
}

export const finishing =
  (linker: Linker, code: Code): Code =>
  (run, offset, depth, headroom) => {
    const outcome = code(run, offset, depth, headroom - 1)
    return outcome === TAIL ? finishTail(linker, run, depth, headroom - 1) : outcome
  }

function filling(block: StagedBlock, site: number, code: Code): SiteCode {
  const holes = block.holesOf(site)
  return (run, offset, depth, headroom, _block, ...values) => {
    const outer = holes.values
    holes.values = values
    try {
      return code(run, offset, depth, headroom - 1)
    } finally {
      holes.values = outer
    }
  }
}

/** `codes` has the code of each site that `block` holds. */
export const siteTable = (linker: Linker, block: StagedBlock, codes: readonly (Code | null)[]): SiteCode[] =>
  block.description.sites.map(({ scope, holes }, site): SiteCode => {
    const code = codes[site]
    if (code) return holes === undefined ? code : filling(block, site, code)
    if (scope === 'run')
      return (run, _offset, depth, headroom, _block, operand) => runOperand(linker, operand, run, depth, headroom)
    if (holes === undefined)
      return (run, _offset, depth, headroom, instance) => runOperand(linker, instance.at(site), run, depth, headroom)
    return (run, _offset, depth, headroom, instance, ...values) => {
      const operand = instance.build(site, (hole) => values[hole])
      return runOperand(linker, operand, run, depth, headroom)
    }
  })
