// One instance of a staged block, and the parsers that its sites hold. Staged code calls `at`, `on`, `parser`, `yielded`,
// `iterable` and `FAIL`, so those are part of its format.

import { GrammarError } from '../../core/errors/grammar-error.js'
import { ambient, newId, withAmbient } from '../../core/graph/ambient.js'
import { isNode, newNode, nodeOf } from '../../core/graph/build.js'
import type { GenNode, Node } from '../../core/graph/node.js'
import { type Block, type Description, type Instance, isHelper } from '../../core/graph/staged.js'
import { enterGen, FROM_YIELD } from '../../core/machine/bind.js'
import { FAIL } from '../../core/machine/run.js'
import { isDelegation } from './delegation.js'
import { areInterchangeable, mayHoldFreshData, nodesSince } from './freshness.js'
import { Holes } from './holes.js'
import { Watch } from './watch.js'

/** The block for whose site a parser is being built. */
export const building: { for: StagedBlock | null } = { for: null }

function buildingFor<T>(block: StagedBlock, build: () => T): T {
  const outer = building.for
  building.for = block
  try {
    return build()
  } finally {
    building.for = outer
  }
}

const generics = /* @__PURE__ */ new WeakMap<() => Description, StagedBlock>()

/** The block that holds the sites which all the instances of a description share. */
export function genericOf(describe: () => Description): StagedBlock {
  let generic = generics.get(describe)
  if (generic === undefined) generics.set(describe, (generic = new StagedBlock(describe(), null, {}, true, null)))
  return generic
}

const NO_HOLES = (): undefined => undefined
const NOT_BUILT: unique symbol = /* @__PURE__ */ Symbol()

export class StagedBlock implements Block {
  readonly generic: StagedBlock
  /** For the generic block: the instance that its code is about to run. */
  private pending: StagedBlock | null = null
  /** By site: `null` if it cannot be held, and `undefined` until that is known. */
  private parsers: (Node | null | undefined)[] | null = null
  private holes: Holes[] | null = null
  private watch: Watch | null = null
  private checkedAt = -1
  private changes = 0
  private ownNode: GenNode | null = null

  /** An instance that does not `hold` builds the sites of its closure on every run. */
  constructor(
    readonly description: Description,
    generic: StagedBlock | null,
    readonly instance: Instance,
    readonly holds: boolean,
    readonly captures: readonly unknown[] | null,
  ) {
    this.generic = generic ?? this
  }

  get FAIL(): typeof FAIL {
    return FAIL
  }

  get isGeneric(): boolean {
    return this.generic === this
  }

  get isWatched(): boolean {
    return this.description.reads !== undefined || (this.holds && this.instance.reads !== undefined)
  }

  /** The generic blocks of those that this one may make as it runs. */
  get reachedBlocks(): StagedBlock[] {
    return this.description.reachedBlocks?.map(genericOf) ?? []
  }

  /** The block as a long-lived parser. */
  get node(): GenNode {
    return (this.ownNode ??= withAmbient(false, null, () => newNode('gen', enterGen, null, this.starter())))
  }

  /** The function for `gen`. */
  starter(): GenNode['data'] {
    const start = (): Generator<unknown, unknown, unknown> => this.start()
    start.block = this
    return start
  }

  start(): Generator<unknown, unknown, unknown> {
    const block = this.isGeneric ? this.takePending() : this
    return block.instance.generator!(block)
  }

  startWithHelpersApart(): Generator<unknown, unknown, unknown> {
    const at = (site: number): unknown => {
      const held = this.held(site)
      return held !== null && isHelper(held) ? held : this.at(site)
    }
    return this.instance.generator!(Object.assign(Object.create(this) as object, { at }))
  }

  /** A node that has code, and that runs this instance if it is run at once. */
  throughGeneric(): Node {
    this.generic.pending = this
    return this.generic.node
  }

  takePending(): StagedBlock {
    const { pending } = this
    this.pending = null
    return pending!
  }

  revision(): number {
    if (!this.holds) return this.generic.revision()
    if (this.checkedAt === ambient.began && (ambient.parsing || building.for !== null)) return this.changes
    this.checkedAt = ambient.began
    const { reads } = this.isGeneric ? this.description : this.instance
    if (reads !== undefined) (this.watch ??= new Watch(reads)).check()
    const changes = (this.watch?.changes ?? 0) + (this.isGeneric ? 0 : this.generic.revision())
    if (changes !== this.changes) this.parsers = null
    return (this.changes = changes)
  }

  held(site: number): Node | null {
    const holder = this.holderOf(site)
    if (holder === null) return null
    try {
      if (holder.parsers?.[site] === undefined) holder.hold(site)
    } catch {
      // The parse may never reach this site. If it does, building it throws again, there.
    }
    return holder.parsers?.[site] ?? null
  }

  preview(site: number): Node | null {
    const { scope, holes } = this.description.sites[site]!
    if (scope === 'run' || (scope === 'closure' && this.isGeneric) || holes !== undefined) return this.held(site)
    try {
      return this.held(site) ?? this.nodeFrom(Infinity, this.build(site))
    } catch {
      return null
    }
  }

  settled(site: number): { readonly value: unknown } | null {
    try {
      return this.description.sites[site]!.test && !this.isGeneric ? { value: this.build(site) } : null
    } catch {
      return null
    }
  }

  /** The operand of a site that has no holes. */
  at(site: number): unknown {
    // Outside a parse, a helper is a generator that has nothing to do with parsers.
    const holder = ambient.parsing || building.for !== null ? this.holderOf(site) : null
    if (holder === null) return this.build(site)
    if (holder.parsers?.[site] === undefined) {
      const built = holder.hold(site)
      if (built !== NOT_BUILT && !isNode(built) && !isDelegation(built)) return built
    }
    const node = holder.parsers?.[site]
    return !node ? this.build(site) : isHelper(node) ? (node.data as GenNode['data'])() : node
  }

  /** Hears of the operand that a generator has built for a site, and gives it back. */
  on(_site: number, operand: unknown): unknown {
    return operand
  }

  build(site: number, hole: (index: number) => unknown = NO_HOLES): unknown {
    const scope = this.description.sites[site]!.scope === 'module' ? this.description : this.instance
    return scope.build!(site, this, hole)
  }

  holesOf(site: number): Holes {
    const { sites, inHoles } = this.description
    const holder = sites[site]!.scope === 'module' ? this.generic : this
    return ((holder.holes ??= [])[site] ??= new Holes(sites[site]!.holes!, (hole) => {
      const filling = inHoles?.find((entry) => entry[0] === site && entry[1] === hole)
      return filling && genericOf(filling[2])
    }))
  }

  parser(operand: unknown): Node {
    return nodeOf(operand)
  }

  /** The operand of a `yield` without a star. */
  yielded(operand: unknown): Node {
    return nodeOf(operand, FROM_YIELD)
  }

  /** A generator that is dropped closes no iterator, so a plain function must not either while it `isLeaving`. */
  iterable(items: Iterable<unknown>, isLeaving: () => boolean): Iterable<unknown> {
    if (Array.isArray(items) || typeof items?.[Symbol.iterator] !== 'function') return items
    const iterator = items[Symbol.iterator]()
    const close = (): IteratorResult<unknown> =>
      (!isLeaving() && iterator.return?.()) || { done: true, value: undefined }
    return { [Symbol.iterator]: () => ({ next: () => iterator.next(), return: close }) }
  }

  private holderOf(site: number): StagedBlock | null {
    const { scope, volatile } = this.description.sites[site]!
    const holder = scope === 'module' ? this.generic : this
    if (volatile || scope === 'run' || !holder.holds || (scope === 'closure' && this.isGeneric)) return null
    holder.revision()
    return holder.watch?.isReliable === false || this.generic.watch?.isReliable === false ? null : holder
  }

  /** Builds the operand of a site, and keeps it if it is a parser that can serve every run. */
  private hold(site: number): unknown {
    const parsers = (this.parsers ??= [])
    parsers[site] = null
    try {
      return withAmbient(false, null, () => buildingFor(this, () => this.holdIn(parsers, site)))
    } catch (thrown) {
      // During a parse, some mistakes such as a negative count are failures instead.
      if (thrown instanceof GrammarError) return NOT_BUILT
      throw thrown
    }
  }

  private holdIn(parsers: (Node | null | undefined)[], site: number): unknown {
    const { holes: kinds, mayLeak = false } = this.description.sites[site]!
    const holes = kinds && this.holesOf(site)
    const build = (): unknown => this.build(site, (hole) => holes!.standIns[hole])
    const since = newId()
    const built = build()
    const node = this.nodeFrom(since, built)
    if (node === null) return built
    const fresh = nodesSince(since, node)
    if (mayLeak || fresh.some(mayHoldFreshData)) {
      const twin = this.nodeFrom(since, build())
      if (twin === null || !areInterchangeable(node, twin, mayLeak)) return built
    }
    holes?.connect(fresh)
    // A block that such a rule makes later on is made for this site too.
    for (const { kind, data } of fresh)
      if (kind === 'rule') Object.assign(data, { define: buildingFor.bind(null, this, data.define) })
    parsers[site] = node
    return built
  }

  /** A generator that was made before the site was built can run only once, so it is no parser. */
  private nodeFrom(since: number, built: unknown): Node | null {
    if (isNode(built)) return built
    const isNew = isDelegation<StagedBlock>(built) && (built.createdAt > since || since === Infinity)
    return isNew && this.description.kind !== 'callback' ? built.stagedBlock.node : null
  }
}
