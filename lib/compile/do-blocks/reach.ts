// The parsers that staged blocks may run without calling their code directly. A module that is generated ahead of time
// needs an entry for each, since it cannot make one when the parser turns up.

import { graphOf } from '../../analysis/graph.js'
import type { Sight } from '../../analysis/sight.js'
import { isNode } from '../../core/graph/build.js'
import type { Node } from '../../core/graph/node.js'
import { blockOf } from '../../core/graph/staged.js'
import type { StagedBlock } from './staged-block.js'

const buildsAsItRuns = (block: StagedBlock): boolean =>
  block.description.kind === 'callback' ||
  block.description.sites.some(
    ({ holes, fails, test }, site) => holes !== undefined || (!fails && !test && block.held(site) === null),
  )

function parsersNamedBy(block: StagedBlock): Node[] {
  const { kind, sites, reach } = block.description
  const held = sites.map(({ part, holes }, site) => ((part || kind === 'callback') && !holes ? block.held(site) : null))
  let named: readonly unknown[] = []
  try {
    named = reach?.() ?? []
  } catch {
    // One of the names is not defined yet. Its parser will run on the core.
  }
  return [...held, ...named, ...(block.captures ?? [])].filter(isNode)
}

/** `roots`, and what their staged blocks reach. */
export function reachedByStagedBlocks(roots: Iterable<Node>, sight: Sight): { nodes: Set<Node>; isStaged: boolean } {
  const nodes = new Set(roots)
  const seen = new Set<Node>()
  const blocks = new Set<StagedBlock>()

  function addBlock(block: StagedBlock): void {
    if (blocks.has(block)) return
    blocks.add(block)
    if (!buildsAsItRuns(block)) return
    for (const node of parsersNamedBy(block)) nodes.add(node)
    for (const generic of block.reachedBlocks) {
      if (generic.description.kind !== 'callback') nodes.add(generic.node)
      addBlock(generic)
    }
  }

  for (const root of nodes)
    for (const node of graphOf(root, sight, (known) => seen.has(known)).nodes) {
      seen.add(node)
      const block = blockOf(node) as StagedBlock | undefined
      if (block !== undefined) addBlock(block)
    }
  return { nodes, isStaged: blocks.size > 0 }
}
