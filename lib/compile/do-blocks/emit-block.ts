// The code for a do-block: a call of its plain function if it is staged, and otherwise a run of its generator.

import type { GenNode, Node } from '../../core/graph/node.js'
import { type Block, blockOf, isHelper } from '../../core/graph/staged.js'
import { receive } from '../emit/calls.js'
import { wants } from '../emit/passes/recognisers.js'
import type { Demand, Writer } from '../emit/writer.js'
import { BLOCK_COST } from './eager.js'

/** The stack that the plain function takes, in the units of `Run.headroom`. */
const STAGED_COST = 2

const levelOf = (node: Node): string => (isHelper(node) ? '' : ' + 1')

function emitGenerator(w: Writer, node: GenNode, demand: Demand): string {
  w.line(`r.offset = i; r.depth = ${w.depth(BLOCK_COST)}${levelOf(node)}; r.headroom = h`)
  // Started here and not in a helper, so that V8 sees one kind of generator at this place.
  const block = w.bind('block', `${w.env.value(node.data, 'body')}()`)
  const step = w.bind('step', `${block}.next()`)
  const outcome = `${step}.done ? ${step}.value : ${w.env.helper('afterYield')}(${block}, ${step}.value)`
  return receive(w, outcome, demand, { tail: false, fail: true })
}

function emitStaged(w: Writer, node: GenNode, block: Block, sites: readonly (Node | null)[], demand: Demand): string {
  const { env } = w
  const codes = sites.map((parser, site) => {
    if (parser === null) return 'null'
    const code = env.callee(parser, wants(!block.description.sites[site]!.dropped, env))
    return env.factsOf(parser).tail ? `${env.helper('finishing')}(linker, ${code})` : code
  })
  const known = env.constant(`${env.value(node.data, 'body')}.block`, 'block')
  const table = env.linked(`${env.helper('siteTable')}(linker, ${known}, [${codes.join(', ')}])`, 'sites')
  const running = block.isGeneric ? w.bind('block', `${known}.takePending()`) : known
  const direct = block.isGeneric ? `${running}.instance.direct` : env.constant(`${known}.instance.direct`, 'direct')
  w.line('r.offset = i')
  const call = `${direct}(r, ${w.depth(STAGED_COST)}${levelOf(node)}, h, ${table}, ${running})`
  return receive(w, call, demand, { tail: false, fail: true })
}

export function emitBlock(w: Writer, node: GenNode, demand: Demand): string {
  const sites = w.env.sight.sitesOf(node)
  return sites ? emitStaged(w, node, blockOf(node)!, sites, demand) : emitGenerator(w, node, demand)
}
