// A search that meets the results of a parser in the order in which they win: the earlier alternative first, and the
// further round of a repetition. Unlike the core it goes back into what has succeeded, so its frames never change.

import { nodeOf } from '../../core/graph/build.js'
import type { AroundNode, ChainNode, GenNode, MapNode, Node, RepeatNode, SeqNode } from '../../core/graph/node.js'
import { recordOf } from '../../core/graph/values.js'
import { mustAdvance } from '../../core/machine/many.js'
import { FAIL, type Run } from '../../core/machine/run.js'
import type { State } from '../../core/machine/state.js'
import { partsOfReject } from '../filters.js'
import { codeAt } from '../grammar/guard.js'
import { valueFor } from '../grammar/own-values.js'
import { entryOf, type SearchNode } from './search-graph.js'

/** Thrown when a shortcut cannot tell the answer, or not cheaply. */
export const UNDECIDED: unique symbol = /* @__PURE__ */ Symbol('undecided')

/** Values, the latest first. Alternatives share the earlier ones. */
type Values = { readonly value: unknown; readonly earlier: Values } | null

function arrayOf(values: Values, length: number): unknown[] {
  const array = new Array<unknown>(length)
  for (let at = values, index = length; at !== null; at = at.earlier) array[--index] = at.value
  return array
}

/** What is to be done with a result of a part of `owner`. */
type Then =
  | 'item'
  | 'map'
  | 'chain'
  | 'resume'
  | 'capture'
  | 'rewind'
  | 'check'
  | 'reject'
  | 'outrank'
  | 'commit'
  | 'seed'
  | 'separator'
  | 'round'
  | 'stop'

type Block = ReturnType<GenNode['data']>

/** The parsers that a do-block has yielded, the latest first, each with the value of the one before it. */
type Steps = { readonly parser: Node; readonly before: unknown; readonly earlier: Steps | null }

class Frame {
  /** The suspended do-block, until a result has resumed it. */
  block: Block | null = null

  constructor(
    readonly then: Then,
    readonly owner: SearchNode,
    readonly parent: Frame | null,
    readonly depth: number,
    /** How many items or rounds are done, or the number of an alternative. */
    readonly index: number,
    readonly held: unknown,
    readonly start: number,
  ) {}
}

/** A place to go back to: the alternative numbered `option` of a choice, or of a repetition after `rounds` items. */
class ChoicePoint {
  /** An earlier alternative has had a result, and that rules this one out. */
  isCancelled = false

  constructor(
    readonly owner: SearchNode,
    readonly option: number | Option,
    readonly rounds: number,
    readonly held: unknown,
    readonly parent: Frame | null,
    readonly depth: number,
    readonly offset: number,
    readonly state: State,
  ) {}
}

/** The ways on after a round of a repetition, in their order. */
type Option = 'until' | 'round' | 'trail' | 'stop'

/** What a step gives in place of a value or `FAIL` once it has set `next`. */
const ENTER: unique symbol = /* @__PURE__ */ Symbol('enter')

const FREE_STEPS = 20_000
const MAX_STEPS_PER_UNIT = 1000
const COPIED_ITEM_COST = 1 / 16
/** A search inside a search takes JavaScript stack. */
const MAX_NESTING = 64

export class Search {
  private next: SearchNode = null as never
  private frame: Frame | null = null
  private depth = 0
  private readonly points: ChoicePoint[] = []
  private nesting = 0
  private readonly start: number
  private furthest: number
  private steps = 0
  private maxSteps = FREE_STEPS

  /** It gives up once it has made `patience` times the steps that took it to its furthest offset, and some more. */
  constructor(
    private readonly run: Run,
    private readonly patience: number,
  ) {
    this.start = this.furthest = run.offset
  }

  /**
   * The value of the first result of `node` that ends at `end`, or anywhere if that is -1, or `FAIL` if there is none.
   * It starts from the registers and leaves that result in them. It may throw `UNDECIDED`.
   */
  first(node: Node, depth: number, end: number): unknown {
    const { run, points } = this
    const base = points.length
    let outcome = this.enter(entryOf(node), null, depth)
    for (;;) {
      if (++this.steps > this.maxSteps) throw UNDECIDED
      if (outcome === ENTER) outcome = this.begin(this.next)
      else if (outcome === FAIL) {
        if (points.length === base) return FAIL
        outcome = this.goBack(points.pop()!)
      } else if (this.frame !== null) outcome = this.goOn(this.frame, outcome)
      else if (end >= 0 && run.offset !== end) outcome = FAIL
      else break
    }
    points.length = base
    return outcome
  }

  /** Whether `node` has a result from `start` to `end`, or to anywhere if that is -1. It leaves the registers alone. */
  matches(node: Node, start: number, state: State, end: number): boolean {
    const { run, frame, depth } = this
    const { offset: offsetBefore, state: stateBefore } = run
    if (++this.nesting > MAX_NESTING) throw UNDECIDED
    run.offset = start
    run.state = state
    const outcome = this.first(node, depth, end)
    run.offset = offsetBefore
    run.state = stateBefore
    this.frame = frame
    this.depth = depth
    this.nesting--
    return outcome !== FAIL
  }

  private enter(node: SearchNode, frame: Frame | null, depth: number): unknown {
    if (depth > this.run.maxDepth) throw UNDECIDED
    this.next = node
    this.frame = frame
    this.depth = depth
    return ENTER
  }

  /** Enters `part`, whose results go to `owner`. */
  private descend(part: SearchNode, then: Then, owner: SearchNode, index: number, held: unknown): unknown {
    this.next = part
    this.frame = new Frame(then, owner, this.frame, this.depth, index, held, this.run.offset)
    return ENTER
  }

  private admits({ guard }: SearchNode): boolean {
    return guard === null || guard.admits(codeAt(this.run, this.run.offset))
  }

  private scan({ token }: SearchNode): unknown {
    const { run } = this
    run.errorAt = -1
    const outcome = token!.match(run, this.depth)
    run.cut = false
    if (outcome !== FAIL && run.offset > this.furthest) {
      this.furthest = run.offset
      this.maxSteps = FREE_STEPS + Math.min(this.patience * this.steps, MAX_STEPS_PER_UNIT * (run.offset - this.start))
    }
    return outcome
  }

  private begin(owner: SearchNode): unknown {
    if (!this.admits(owner)) return FAIL
    if (owner.token !== null) return this.scan(owner)
    const { node, parts } = owner
    const { offset, state } = this.run
    switch (node.kind) {
      case 'seq':
        return this.nextItem(owner, 0, null)
      case 'choice':
        return this.nextAlternative(owner, 0)
      case 'repeat':
        if (typeof node.data.collect === 'object') return this.descend(parts[0]!, 'seed', owner, 0, null)
        return this.nextRound(owner, 'until', 0, null)
      case 'map':
        return this.descend(parts[0]!, 'map', owner, 0, null)
      case 'chain':
        return this.descend(parts[0]!, 'chain', owner, 0, null)
      case 'gen':
        return this.runBlock(owner, (0, node.data)(), null, undefined, undefined)
      case 'rule':
        return this.enter(parts[0]!, this.frame, this.depth + 1)
      case 'label':
        return this.enter(parts[0]!, this.frame, this.depth)
      case 'capture':
        return this.descend(parts[0]!, 'capture', owner, 0, null)
      case 'lookAhead':
        return this.descend(parts[0]!, 'rewind', owner, 0, state)
      case 'notFollowedBy':
        return this.matches(node.inner, offset, state, -1) ? FAIL : undefined
      case 'around':
        return this.beginHook(owner, node)
      // eslint-disable-next-line no-restricted-syntax -- the chart is right for any kind that is left to it
      default:
        // `longest` has to know all its results at once.
        throw UNDECIDED
    }
  }

  private beginHook(owner: SearchNode, node: AroundNode): unknown {
    const { role } = node.data
    if (role === 'context') return this.enter(owner.parts[0]!, this.frame, this.depth)
    if (role === 'check') return this.descend(owner.parts[0]!, 'check', owner, 0, null)
    // A trace is to show the run of the chart.
    if (role !== 'reject') throw UNDECIDED
    return this.descend(entryOf(partsOfReject(node).parser), 'reject', owner, 0, this.run.state)
  }

  private goOn(frame: Frame, value: unknown): unknown {
    const { run } = this
    const { owner, parent, index, held, start } = frame
    const { node } = owner
    this.frame = parent
    this.depth = frame.depth
    switch (frame.then) {
      case 'item': {
        const { keep } = (node as SeqNode).data
        const values = typeof keep !== 'number' ? { value, earlier: held as Values } : keep === index ? value : held
        return this.nextItem(owner, index + 1, values)
      }
      case 'map':
        return (0, (node as MapNode).data)(value)
      case 'chain': {
        // As on the core, a tail call closes the rules that have nothing left to do.
        const depth = start === run.offset ? frame.depth : Math.min(frame.depth, (parent?.depth ?? 0) + 1)
        return this.enter(entryOf(nodeOf((0, (node as ChainNode).data)(value))), parent, depth)
      }
      case 'resume': {
        const steps = held as Steps
        const [block, parser] =
          frame.block === null ? this.replayed(node as GenNode, steps) : [frame.block, steps.parser]
        frame.block = null
        this.depth--
        return this.runBlock(owner, block, steps, value, valueFor(parser, value, steps.parser))
      }
      case 'capture':
        return run.source.slice(start, run.offset)
      case 'rewind':
        run.offset = start
        run.state = held as State
        return value
      case 'check': {
        const hook = (node as AroundNode).data
        return hook.role === 'check' && hook.objection(value) !== undefined ? FAIL : value
      }
      case 'reject':
        return this.matches(partsOfReject(node as AroundNode).rejected, start, held as State, run.offset) ? FAIL : value
      case 'outrank':
        for (const rival of owner.rivals![index]!)
          if (this.matches(rival, start, held as State, run.offset)) throw UNDECIDED
        return value
      case 'commit':
        ;(held as ChoicePoint).isCancelled = true
        return value
      case 'seed':
        return this.nextRound(owner, 'until', 0, value)
      case 'separator':
        return this.enter(itemOf(owner), parent, frame.depth)
      case 'round':
        return this.afterRound(frame, value)
      case 'stop':
        return this.collected(node as RepeatNode, index, held)
    }
  }

  private goBack({ isCancelled, owner, option, rounds, held, parent, depth, offset, state }: ChoicePoint): unknown {
    if (isCancelled) return FAIL
    this.run.offset = offset
    this.run.state = state
    this.frame = parent
    this.depth = depth
    return typeof option === 'number'
      ? this.nextAlternative(owner, option)
      : this.nextRound(owner, option, rounds, held)
  }

  /** With `isBiased`, a result of what is entered next rules the option out. */
  private leaveOption(
    owner: SearchNode,
    option: number | Option,
    rounds: number,
    held: unknown,
    isBiased: boolean,
  ): void {
    const { run, frame, depth } = this
    const point = new ChoicePoint(owner, option, rounds, held, frame, depth, run.offset, run.state)
    this.points.push(point)
    if (isBiased) this.frame = new Frame('commit', owner, frame, depth, 0, point, run.offset)
  }

  private nextItem(owner: SearchNode, index: number, held: unknown): unknown {
    const { parts } = owner
    const { keep } = (owner.node as SeqNode).data
    if (index === keep && index === parts.length - 1) return this.enter(parts[index]!, this.frame, this.depth)
    if (index < parts.length) return this.descend(parts[index]!, 'item', owner, index, held)
    if (typeof keep === 'number') return held
    return keep === null ? arrayOf(held as Values, index) : recordOf(keep, arrayOf(held as Values, index))
  }

  private viableFrom({ parts }: SearchNode, from: number): number {
    let index = from
    while (index < parts.length && !this.admits(parts[index]!)) index++
    return index
  }

  private nextAlternative(owner: SearchNode, from: number): unknown {
    const { parts, node } = owner
    const index = this.viableFrom(owner, from)
    if (index === parts.length) return FAIL
    const later = this.viableFrom(owner, index + 1)
    const isBiased = node.kind === 'choice' && node.data.biased
    if (later < parts.length) this.leaveOption(owner, later, 0, null, isBiased)
    if (isBiased || owner.rivals === null) return this.enter(parts[index]!, this.frame, this.depth)
    return this.descend(parts[index]!, 'outrank', owner, index, this.run.state)
  }

  /** See `loopOf`, which has the same options in the same order. */
  private nextRound(owner: SearchNode, option: Option, rounds: number, held: unknown): unknown {
    const node = owner.node as RepeatNode
    const { min, max, link, greedy } = node.data
    if (rounds >= max || option === 'stop') return this.collected(node, rounds, held)
    const linked = owner.parts[owner.parts.length - 1]!
    const role = rounds < min ? undefined : link?.role
    if (option === 'trail' || (option === 'until' && role === 'until')) {
      this.leaveOption(owner, role === 'until' ? 'round' : 'stop', rounds, held, greedy || role === 'until')
      return this.descend(linked, 'stop', owner, rounds, held)
    }
    const isSeparated = link !== null && link.role !== 'until' && rounds > 0
    const mayStop = rounds >= min && role !== 'until'
    const opening = isSeparated ? linked : itemOf(owner)
    if (!this.admits(opening)) return mayStop ? this.collected(node, rounds, held) : FAIL
    const outer = this.frame
    if (mayStop) this.leaveOption(owner, isSeparated && role === 'trailing' ? 'trail' : 'stop', rounds, held, false)
    this.frame = new Frame('round', owner, outer, this.depth, rounds, held, this.run.offset)
    if (mayStop && greedy) this.frame = new Frame('commit', owner, this.frame, this.depth, 0, this.points.at(-1), 0)
    return isSeparated ? this.descend(linked, 'separator', owner, 0, null) : this.enter(opening, this.frame, this.depth)
  }

  private afterRound({ owner, index: rounds, held, start }: Frame, item: unknown): unknown {
    const { data } = owner.node as RepeatNode
    const { collect } = data
    if (start === this.run.offset && mustAdvance(data, rounds)) throw UNDECIDED
    const values =
      collect === 'nothing' ? null : collect === 'list' ? { value: item, earlier: held } : (0, collect.step)(held, item)
    return this.nextRound(owner, 'until', rounds + 1, values)
  }

  private collected({ data: { collect } }: RepeatNode, rounds: number, held: unknown): unknown {
    if (collect !== 'list') return collect === 'nothing' ? undefined : held
    this.steps += Math.floor(rounds * COPIED_ITEM_COST)
    return arrayOf(held as Values, rounds)
  }

  /** Hands `block` its `own` form of `answer`, the value of the latest of the `earlier` steps. */
  private runBlock(owner: SearchNode, block: Block, earlier: Steps | null, answer: unknown, own: unknown): unknown {
    const { done, value } = block.next(own)
    if (done) return value
    const steps: Steps = { parser: nodeOf(value), before: answer, earlier }
    const frame = new Frame('resume', owner, this.frame, this.depth + 1, 0, steps, this.run.offset)
    frame.block = block
    return this.enter(entryOf(steps.parser), frame, frame.depth)
  }

  /** A new run of the do-block that has got as far as `latest`, and the parser that it has yielded there. */
  private replayed({ data: body }: GenNode, latest: Steps): readonly [Block, Node] {
    const path: Steps[] = []
    for (let at: Steps | null = latest; at !== null; at = at.earlier) path.push(at)
    this.steps += path.length
    const block = body()
    let parser = latest.parser
    for (const { before, earlier } of path.reverse()) {
      const { done, value } = block.next(earlier && valueFor(parser, before, earlier.parser))
      if (done) throw UNDECIDED
      parser = nodeOf(value)
    }
    return [block, parser]
  }
}

const itemOf = ({ node, parts }: SearchNode): SearchNode =>
  parts[typeof (node as RepeatNode).data.collect === 'object' ? 1 : 0]!
