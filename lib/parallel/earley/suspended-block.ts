// A run of a do-block in the chart. A staged one says which site it has stopped at, and so what may follow.

import { emptyValueOf } from '../../analysis/flow-facts.js'
import { isDelegation } from '../../compile/do-blocks/delegation.js'
import type { StagedBlock } from '../../compile/do-blocks/staged-block.js'
import { isNode } from '../../core/graph/build.js'
import type { GenNode, Node } from '../../core/graph/node.js'
import { blockOf, isHelper } from '../../core/graph/staged.js'
import type { ForestNode } from '../forest/forest-node.js'
import { followInBlock } from '../grammar/follow.js'
import { ANYTHING, END, type FollowSet } from '../grammar/follow-set.js'
import { factsOf, noticeChanges, theSight, whileValid } from '../grammar/knowledge.js'
import { kindOfValue, type Matched, SAMPLES } from '../grammar/next-sites.js'
import { valueFor } from '../grammar/own-values.js'

type Steps = Iterator<unknown, unknown, unknown>

/** What may follow one site, inside its block. */
class SiteFollow {
  readonly afterAny: FollowSet
  /** The value of every match that consumes nothing, if that is known. */
  readonly emptyValue: Matched['gave']
  private readonly byValue: (FollowSet | undefined)[] = []

  constructor(
    private readonly block: Node,
    private readonly site: number,
  ) {
    const parser = theSight().sitesOf(block)![site]
    this.afterAny = followInBlock(block, { site, gave: null })
    this.emptyValue = parser ? emptyValueOf(parser, factsOf) : null
  }

  after(value: unknown): FollowSet {
    const kind = kindOfValue(value)
    return (this.byValue[kind] ??= followInBlock(this.block, { site: this.site, gave: { value: SAMPLES[kind] } }))
  }
}

const siteFollows = /* @__PURE__ */ whileValid(() => new WeakMap<Node, (SiteFollow | undefined)[]>())

/** What the generator of a staged block is given in the place of that block. */
class Frame {
  private readonly node: Node
  private readonly sites: (SiteFollow | undefined)[]

  /** `outer` is what may follow its return, inside the do-block that delegates to it. */
  constructor(
    private readonly run: BlockRun,
    private readonly block: StagedBlock,
    private readonly outer: FollowSet,
  ) {
    const node = (this.node = (block.holds ? block : block.generic).node)
    if (!siteFollows().has(node)) factsOf(node)
    noticeChanges(node)
    const known = siteFollows()
    this.sites = known.get(node) ?? known.set(node, []).get(node)!
  }

  at(site: number): unknown {
    const { block } = this
    if (block.description.sites[site]!.part) return block.at(site)
    const held = block.held(site)
    if (held !== null && isHelper(held)) return this.delegate(site, blockOf(held) as StagedBlock)
    return this.on(site, held ?? block.at(site))
  }

  on(site: number, operand: unknown): unknown {
    if (isDelegation<StagedBlock>(operand) && operand.take()) return this.delegate(site, operand.stagedBlock)
    // Any other iterable may stop many times before the site is over.
    this.run.site = isNode(operand) ? this.followOf(site) : null
    this.run.outer = this.outer
    return operand
  }

  private delegate(site: number, helper: StagedBlock): Steps {
    return stepsOf(this.run, helper, this.followOf(site).afterAny.before(this.outer))
  }

  private followOf(site: number): SiteFollow {
    return (this.sites[site] ??= new SiteFollow(this.node, site))
  }
}

const stepsOf = (run: BlockRun, block: StagedBlock, outer: FollowSet): Steps =>
  block.description.namesSites ? block.instance.generator!(new Frame(run, block, outer)) : block.start()

export class BlockRun {
  /** Where it has stopped, if that is known. */
  site: SiteFollow | null = null
  outer: FollowSet = END
  private readonly steps: Steps
  private yielded: unknown = null

  constructor(node: GenNode, followsSites: boolean) {
    const block = followsSites ? (blockOf(node) as StagedBlock | undefined) : undefined
    this.steps = block === undefined ? (0, node.data)() : stepsOf(this, block, END)
  }

  /** Hands it the value of `step`, or starts it. */
  next(step: ForestNode | null): IteratorResult<unknown, unknown> {
    this.site = null
    const isPlain = step === null || step.slot.transforms.length > 0 || !isNode(this.yielded)
    const result = this.steps.next(isPlain ? step?.value : valueFor(this.yielded as Node, step.value, step.slot.node))
    this.yielded = result.value
    return result
  }
}

/** A do-block that waits for the results of one parser. */
export class SuspendedBlock {
  private readonly site: SiteFollow | null
  private readonly outer: FollowSet

  /** The first result to resume the block takes `run`. */
  constructor(public run: BlockRun | null) {
    this.site = run!.site
    this.outer = run!.outer
  }

  /** What may follow a result, inside the block. */
  follow(isEmpty: boolean): FollowSet {
    const { site } = this
    if (site === null) return ANYTHING
    return isEmpty && site.emptyValue !== null
      ? this.followAfter(site.emptyValue.value)
      : site.afterAny.before(this.outer)
  }

  followAfter(value: unknown): FollowSet {
    return this.site === null ? ANYTHING : this.site.after(value).before(this.outer)
  }
}
