import { Reads } from '../../analysis/facts.js'
import type { Node } from '../../core/graph/node.js'
import { emitNode } from './nodes.js'
import { inputLine } from './passes/code-units.js'
import { KEEP_ALL, scoped } from './scopes.js'
import type { Lines } from './syntax.js'
import { type Environment, Writer } from './writer.js'

/** The stack slots in one unit of `Run.headroom`, and those that a frame takes besides its locals. */
const SLOTS_PER_UNIT = 37
const FRAME_SLOTS = 20

/** The `Code` for `original`, written from its `rewritten` form. */
export function emitFunction(env: Environment, name: string, original: Node, rewritten: Node, wanted: boolean): Lines {
  const w = new Writer(env, env.factsOf(original).does & Reads.text ? 'text' : 'bytes', emitNode)
  const body = w.apart(() =>
    scoped(
      w,
      { wanted, isTail: true },
      {
        body: (demand) => w.node(rewritten, demand),
        keepsHints: KEEP_ALL,
        onSuccess: (value) => w.line('r.offset = i', `return ${wanted ? value : 'undefined'}`),
        onFailure: () => w.line(`return ${env.helper('FAIL')}`),
        endsFunction: true,
      },
    ),
  )
  const cost = Math.max(w.reach, Math.ceil((w.locals + FRAME_SLOTS) / SLOTS_PER_UNIT))
  const prologue = [
    `if (h < ${cost}) return ${env.helper('onCore')}(${env.value(original, 'node')}, r, i, d, h)`,
    `h -= ${cost}`,
    inputLine(w),
    'let c = 0',
  ]
  return [`function ${name}(r, i, d, h) {`, [...prologue, ...body], '}']
}
