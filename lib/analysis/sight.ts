import type { Node } from '../core/graph/node.js'
import { type Block, blockOf } from '../core/graph/staged.js'

interface View {
  readonly revision: number
  readonly sites: readonly (Node | null)[]
}

/** Lets an analysis see into staged blocks. It looks at each once, so all that is worked out from it fits together. */
export class Sight {
  private readonly views = new WeakMap<Block, View>()

  /** `adapt` gives the parser that is to run in the place of a site's own. */
  constructor(private readonly adapt: (parser: Node) => Node = (parser) => parser) {}

  /** For a staged `gen` or `chain`: the parser that each site runs, or `null` where that is not known. */
  sitesOf(node: Node): readonly (Node | null)[] | undefined {
    const block = blockOf(node)
    if (block !== undefined && !this.views.has(block)) {
      const revision = block.revision()
      const sites = block.description.sites.map(({ part }, site) => (part ? null : block.held(site)))
      this.views.set(block, { revision, sites: sites.map((parser) => parser && this.adapt(parser)) })
    }
    return block && this.views.get(block)!.sites
  }

  /** A test of whether a block among `nodes` now runs other parsers than were seen, or `undefined` if none can. */
  stalenessOf(nodes: readonly Node[]): (() => boolean) | undefined {
    const blocks = [...new Set(nodes.map(blockOf))].filter((block): block is Block => block?.isWatched === true)
    const revisions = blocks.map((block) => this.views.get(block)!.revision)
    return blocks.length === 0 ? undefined : () => blocks.some((block, index) => block.revision() !== revisions[index])
  }
}
