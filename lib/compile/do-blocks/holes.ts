// A site such as `option([], p)` or `p.map((x) => x + local)` is built once, with stand-ins for the arguments that
// differ from run to run. Each stand-in reads its argument from the run of the site that is in progress.

import { newLeaf, newNode } from '../../core/graph/build.js'
import type { Callback, Node } from '../../core/graph/node.js'
import type { Block } from '../../core/graph/staged.js'
import { enterChain } from '../../core/machine/bind.js'
import { matchNative, matchSucceed } from '../../core/machine/leaves.js'

/** The nodes of sites that have holes. One of them may act differently on each run, so its matches cannot be reused. */
export const nodesWithHoles: WeakSet<Node> = /* @__PURE__ */ new WeakSet()

export class Holes {
  /** The arguments of the innermost run of the site. */
  values: readonly unknown[] | null = null
  readonly standIns: readonly unknown[]

  /** `blockIn` gives what is known of the block that fills a hole. */
  constructor(kinds: readonly ('parser' | 'value')[], blockIn: (hole: number) => Block | undefined) {
    this.standIns = kinds.map((kind, hole) => {
      const known = { block: blockIn(hole) }
      if (kind === 'value')
        return Object.assign(
          (...given: [unknown]) => Reflect.apply(this.values![hole] as Callback, undefined, given),
          known,
        )
      const parser = Object.assign(() => this.values![hole], known)
      return newNode('chain', enterChain, newLeaf('succeed', matchSucceed, undefined), parser)
    })
  }

  /** Makes each `succeed` of a stand-in give the argument. Nothing else has seen these nodes, so it changes them. */
  connect(nodes: readonly Node[]): void {
    for (const node of nodes) {
      nodesWithHoles.add(node)
      const hole = node.kind === 'succeed' ? this.standIns.indexOf(node.data) : -1
      if (hole < 0) continue
      const step = (): unknown => this.values![hole]
      Object.assign(node, newLeaf('native', matchNative, { name: 'value', consumes: 'never', fails: 'never', step }))
    }
  }
}
