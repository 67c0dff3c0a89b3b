// Runs a grammar backwards: each node appends a text for itself, and gives the value that parsing that text would give.
// So a do-block, a `chain` or a filter sees real values. Choices are made blind, so the parser checks each larger part.

import { derivedFrom } from '../../core/graph/ambient.js'
import { bodyOf, nodeOf } from '../../core/graph/build.js'
import type { AroundNode, Engine, GenNode, Leaf, Node, RepeatNode } from '../../core/graph/node.js'
import { known } from '../../core/graph/vocabulary.js'
import { recordOf } from '../../core/graph/values.js'
import { FROM_CHAIN, FROM_YIELD } from '../../core/machine/bind.js'
import { markOf } from '../../core/machine/marks.js'
import { FAIL, type Outcome } from '../../core/machine/run.js'
import { Draft, type Part } from './draft.js'
import { isEnd, nests, weightOf } from './estimates.js'

const CHECKED = ['seq', 'gen', 'chain', 'engine']
const TRIES = 3
const FILTER_TRIES = 60
const MAX_DEPTH = 500
/** A do-block that has yielded so often without room may be waiting for an alternative that is not the shortest. */
const PATIENCE = 12

const checkers = /* @__PURE__ */ new WeakMap<Node, Node | null>()

function underEngine(node: Node, engine: Engine): Node | null {
  if (!checkers.has(node))
    checkers.set(
      node,
      derivedFrom(node, () => engine.over?.(node) ?? null),
    )
  return checkers.get(node)!
}

/** What holds for a node and all inside it. */
interface Setting {
  /** Past this length of the text, there is no room: every choice is the shortest. */
  readonly limit: number
  readonly depth: number
  /** Inside `hidden`, which mostly means white space and comments. */
  readonly isHidden: boolean
  readonly isInList: boolean
  readonly isInBlock: boolean
  /** The engine, inside `parallel`. Preparing a part for that is costly, so only the outermost list is checked. */
  readonly parallel: Engine | null
  /** The rules and do-blocks that were opened without room. A shortest text never needs one inside itself. */
  readonly open: readonly unknown[]
}

export class Producer extends Draft {
  private size = 0

  /** Gives `FAIL` if it found no text of about `size` characters. */
  start(node: Node, size: number): Outcome {
    this.size = size
    return this.produce(node, {
      limit: size,
      depth: 0,
      isHidden: false,
      isInList: false,
      isInBlock: false,
      parallel: null,
      open: [],
    })
  }

  /** On failure the text and the state stay as they were. */
  private produce(node: Node, outer: Setting): Outcome {
    if (--this.steps < 0 || outer.depth > MAX_DEPTH) return FAIL
    if (node.match !== null) return this.leaf(node as Leaf, this.hasRoom(outer))
    let { open } = outer
    if ((node.kind === 'rule' || node.kind === 'gen') && !this.hasRoom(outer)) {
      if (open.includes(node.data)) return FAIL
      open = [...open, node.data]
    }
    const { limit, isHidden, isInList, isInBlock, parallel } = outer
    const setting = { limit, depth: outer.depth + 1, isHidden, isInList, isInBlock, parallel, open }
    const isChecked = CHECKED.includes(node.kind) && parallel === null
    const from = this.place()
    for (let tries = 0; tries < TRIES; tries++) {
      const value = this.branch(node, setting)
      if (value !== FAIL && (!isChecked || this.mayParse(node, from))) return value
      this.goBack(from)
      // What failed inside has had its own tries, and trying again at every level would be exponential.
      if (value === FAIL && (node.kind !== 'gen' || tries > 0)) break
    }
    return FAIL
  }

  private branch(given: Node, setting: Setting): Outcome {
    const node = known(given)
    const from = this.place()
    const inner = (change?: Partial<Setting>): Outcome => this.produce(node.inner!, { ...setting, ...change })
    const then = (value: Outcome, next: (value: unknown) => Outcome): Outcome => (value === FAIL ? FAIL : next(value))
    switch (node.kind) {
      case 'seq': {
        const { items, keep } = node.data
        const values: unknown[] = []
        for (const item of items) if ((values[values.length] = this.produce(item, setting)) === FAIL) return FAIL
        return keep === null ? values : typeof keep === 'number' ? values[keep] : recordOf(keep, values)
      }
      case 'choice':
        return this.choice(node.data.alternatives, setting)
      case 'repeat':
        return this.repeat(node, setting)
      case 'gen':
        return this.block(node, { ...setting, isInBlock: true })
      case 'rule':
        return this.produce(bodyOf(node), setting)
      case 'map':
        return then(inner(), (value) => this.calling(() => (0, node.data)(value)))
      case 'chain': {
        const next = then(inner(), (value) => this.calling(() => (0, node.data)(value)))
        return then(next, (parser) => this.produce(nodeOf(parser, FROM_CHAIN), setting))
      }
      case 'capture':
        return then(inner(), () => this.text.slice(from.text.length))
      case 'attempt':
        return inner()
      case 'label':
        return inner({ isHidden: setting.isHidden || node.data === null })
      // What follows may or may not agree with these two. The check of an enclosing part finds out.
      case 'lookAhead': {
        const value = inner()
        this.goBack(from)
        return value
      }
      case 'notFollowedBy':
        return undefined
      case 'around':
        return this.around(node, setting)
      case 'engine':
        return node.data.name === 'compile'
          ? inner()
          : inner({ parallel: node.data.name === 'parallel' ? node.data : null })
      default:
        return this.leaf(node satisfies Leaf, this.hasRoom(setting))
    }
  }

  private choice(alternatives: readonly Node[], setting: Setting): Outcome {
    const order = this.random.shuffled(alternatives)
    if (!this.hasRoom(setting) && this.random.chance(0.9)) order.sort((a, b) => weightOf(a) - weightOf(b))
    // Nothing can follow the end of the input, so it is the last resort while the text is short.
    if (this.text.length < this.size) order.sort((a, b) => Number(isEnd(a)) - Number(isEnd(b)))
    for (const alternative of order) {
      const value = this.produce(alternative, setting)
      if (value !== FAIL) return value
    }
    return FAIL
  }

  private repeat(node: RepeatNode, setting: Setting): Outcome {
    const { min, max, link, collect } = node.data
    // Each item is checked with the one before it, and only a fold's seed needs the list from its start.
    let checked = this.place()
    let result = typeof collect === 'object' ? this.produce(collect.seed, setting) : collect === 'list' ? [] : undefined
    const separator = link === null || link.role === 'until' ? null : link.node
    const room = setting.limit - this.text.length
    // Only the outermost list aims for the size, or the first operator in it would be repeated until there is no room.
    const isOutermost = !setting.isHidden && !setting.isInList && (!setting.isInBlock || nests(node.inner))
    const goesOn = setting.isHidden ? 0.25 : isOutermost ? Math.max(0.6, 1 - 4 / room) : 0.5
    const checker = setting.parallel === null ? node : isOutermost ? underEngine(node, setting.parallel) : null
    let closed = this.place()
    let count = 0
    for (let failures = 0; count < max && failures < TRIES && result !== FAIL;) {
      const wantsMore = closed.text !== this.text || (this.hasRoom(setting) && this.random.chance(goesOn))
      if (count >= min && !wantsMore) break
      const from = this.place()
      const isLinked = count === 0 || separator === null || this.produce(separator, setting) !== FAIL
      const itemStart = this.place()
      const item = isLinked ? this.produce(node.inner, { ...this.share(setting), isInList: true }) : FAIL
      const isEmptyLoop = this.text === from.text && count >= min
      if (item === FAIL || isEmptyLoop || (checker !== null && !this.mayParse(checker, checked))) {
        this.goBack(from)
        failures++
        continue
      }
      if (collect === 'list') (result as unknown[]).push(item)
      else if (collect !== 'nothing') result = this.calling(() => (0, collect.step)(result, item))
      if (typeof collect !== 'object' && max === Infinity) checked = itemStart
      if (collect !== 'nothing' || count < min || !this.isInComment()) closed = this.place()
      else if (this.random.chance(0.3)) break
      failures = 0
      count++
    }
    // A comment that white space leaves open is right only where a line break comes next.
    if (closed.text !== this.text && collect === 'nothing' && this.random.chance(0.97)) this.goBack(closed)
    if (count < min) return FAIL
    if (link?.role === 'trailing' && count > 0 && this.hasRoom(setting) && this.random.chance(0.3))
      this.produce(link.node, setting)
    return link?.role === 'until' && this.produce(link.node, setting) === FAIL ? FAIL : result
  }

  private block(node: GenNode, setting: Setting): Outcome {
    const block = (0, node.data)()
    let recent: Part[] = []
    for (let value: Outcome, count = 0; value !== FAIL; count++) {
      const step = this.calling(() => block.next(value)) as IteratorResult<unknown> | typeof FAIL
      if (step === FAIL) return FAIL
      if (step.done) return step.value
      const own = count > PATIENCE && this.random.chance(0.3) ? { ...setting, limit: this.text.length + 1 } : setting
      const next = nodeOf(step.value, FROM_YIELD)
      const from = this.place()
      // A block cannot go back, so a part that would change what those before it read is made again at once.
      for (let tries = 0; tries < TRIES; tries++) {
        value = this.produce(next, own === setting ? this.share(setting) : own)
        if (value === FAIL && count <= PATIENCE) break
        if (
          value !== FAIL &&
          (setting.parallel !== null || this.text === from.text || recent.every((part) => this.stands(part)))
        )
          break
        this.goBack(from)
        value = FAIL
      }
      if (this.text !== from.text || recent.length > PATIENCE) recent = []
      recent.push({ node: next, from, end: this.text.length })
    }
    return FAIL
  }

  /** Only the hooks that judge a value matter here. The others deal with failures, and produced text has none. */
  private around({ inner, data: hook }: AroundNode, setting: Setting): Outcome {
    if (hook.role !== 'check' && hook.role !== 'reject') return this.produce(inner, setting)
    const from = this.place()
    for (let tries = 0; tries < FILTER_TRIES; tries++) {
      // The shortest text may be just what the filter turns down.
      const limit = tries < TRIES ? setting.limit : Math.max(setting.limit, from.text.length + tries)
      const value = this.produce(inner, { ...setting, limit })
      if (value === FAIL) return FAIL
      // Whether `reject` turns the text down shows when the enclosing part is parsed.
      if (hook.role === 'reject') return (value as unknown[])[1]
      const run = this.runAt(this.place(), this.text)
      const mark = { ...markOf(run), offset: from.text.length }
      if (this.calling(() => hook.leave(run, mark, value)) !== FAIL) return value
      this.obstacle = run.error.details?.message ?? this.obstacle
      this.goBack(from)
    }
    return FAIL
  }

  /** For one of several parts, so that the first does not take all the room. */
  private share(setting: Setting): Setting {
    const room = setting.limit - this.text.length
    return room <= 0
      ? setting
      : { ...setting, limit: this.text.length + Math.ceil(room * Math.sqrt(this.random.next())) }
  }

  private hasRoom({ limit }: Setting): boolean {
    return this.text.length < limit
  }
}
