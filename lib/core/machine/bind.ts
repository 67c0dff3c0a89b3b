// Parsec's `parserBind m k`: run `m`, and then the parser `p` that the callback `k` makes of its value.
// The names in the comments are Parsec's. Where it merges the errors of `m` and `p`, `run.note` has already done so.

import type { ChainNode, GenNode } from '../graph/node.js'
import { nodeOf } from '../graph/node-of.js'
import { type Continuations, finish, onSuccess, passOn, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { enter, TAKES_TAIL } from './machine.js'
import { deepen, descend } from './nesting.js'
import type { Run } from './run.js'

export const FROM_CHAIN = 'from the function given to chain'

/** The continuations of `p` once `m` has consumed input: whatever `p` does counts as consuming. */
const afterConsuming: Continuations = {
  cok: passOn.cok, // pcok
  cerr: passOn.cerr, // pcerr
  eok: passOn.cok, // peok
  eerr: passOn.cerr, // peerr
}

/** The continuations of `m`. */
const afterFirst: Continuations<ChainNode> = {
  // mcok
  cok(run, { parent, node: { data: choose } }, value) {
    const next = nodeOf(choose(value), FROM_CHAIN)
    // Dropping the frames that have nothing left to do is what makes a loop through `chain` run in constant space.
    const k = parent.committed
    if (k.index === TAKES_TAIL) return { outcome: run.handOver(next) }
    // One level stands for all that were dropped. Without it, recursion through `chain` would meet no limit.
    return enter(run, next, descend(run, k.push(run, afterConsuming, next).passingThrough()))
  },
  // mcerr
  cerr: passOn.cerr,
  // meok: nothing is consumed so far, so `p` takes the four continuations of the whole.
  eok: (run, { parent, node: { data: choose } }, value) => enter(run, nodeOf(choose(value), FROM_CHAIN), parent),
  // meerr
  eerr: passOn.eerr,
}

export function enterChain(run: Run, node: ChainNode, k: Frame): Step {
  return enter(run, node.inner, k.push(run, afterFirst, node))
}

// A do-block is a row of binds, with the generator's `next` as the callback of each. They share one frame.

export const FROM_YIELD = 'after yield* in a do-block'

function resumeBlock(run: Run, frame: Frame<GenNode>, value: unknown): Step {
  const step = (frame.held as Iterator<unknown, unknown, unknown>).next(value)
  return step.done ? finish(run, frame, step.value) : enter(run, nodeOf(step.value, FROM_YIELD), frame)
}

const afterYield: Continuations<GenNode> = /* @__PURE__ */ onSuccess(resumeBlock)

export function enterGen(run: Run, node: GenNode, k: Frame): Step {
  const frame = deepen(run, k.push(run, afterYield, node))
  frame.held = (0, node.data)()
  return resumeBlock(run, frame, undefined)
}
