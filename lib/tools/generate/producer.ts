// Runs a grammar backwards: each node appends a text for itself, and gives the value that parsing that text would give.
// So a do-block, a `chain` or a filter sees real values. Choices are made blind, so the parser checks each larger part.

import { GrammarError } from '../../core/errors/grammar-error.js'
import { startRun } from '../../core/execute.js'
import { derivedFrom } from '../../core/graph/ambient.js'
import { bodyOf, nodeOf } from '../../core/graph/build.js'
import type { AroundNode, Engine, GenNode, Leaf, Node, RepeatNode } from '../../core/graph/node.js'
import { known } from '../../core/graph/vocabulary.js'
import { recordOf } from '../../core/graph/values.js'
import { FROM_CHAIN, FROM_YIELD } from '../../core/machine/bind.js'
import { matchLeaf } from '../../core/machine/leaves.js'
import { runOnCore } from '../../core/machine/machine.js'
import { markOf } from '../../core/machine/marks.js'
import { FAIL, NO_CODE_UNITS, type Outcome, type Run } from '../../core/machine/run.js'
import { isAbort } from '../../core/machine/signals.js'
import { initialState, type State } from '../../core/machine/state.js'
import { isEnd, nests, weightOf } from './estimates.js'
import type { Random } from './random.js'
import { guessFor } from './tokens.js'

const CHECKED = ['seq', 'gen', 'chain', 'engine']
const TRIES = 3
const LEAF_TRIES = 8
const FILTER_TRIES = 60
const MAX_DEPTH = 500
const MAX_INDENTATION = 64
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

/** Where the text ends so far, and the state there. */
interface Place {
  readonly text: string
  readonly state: State
}

/** What a do-block has yielded, and the text that was made for it. */
interface Part {
  readonly node: Node
  readonly from: Place
  readonly end: number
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

export class Producer {
  text = ''
  /** The last thing that was turned down, to say why no text was found. */
  obstacle: string | undefined
  private state: State
  private size = 0
  /** The last leaf that takes as much as it can, such as a comment, and so might take what comes next. */
  private greedy: { readonly leaf: Leaf; readonly from: Place; readonly text: string } | null = null

  constructor(
    private readonly random: Random,
    user: unknown,
    /** How many more nodes may be visited. */
    public steps: number,
  ) {
    this.state = initialState(user)
  }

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
    if (node.match !== null) return this.leaf(node as Leaf, outer)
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
        return this.leaf(node satisfies Leaf, setting)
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

  private leaf(leaf: Leaf, setting: Setting): Outcome {
    if (leaf.kind === 'fail') this.obstacle = leaf.data.details?.message ?? this.obstacle
    if (leaf.kind === 'native' && leaf.data.consumes === 'never') return this.test(leaf)
    const from = this.place()
    for (let tries = LEAF_TRIES; tries > 0; tries--) {
      const text = from.text + guessFor(leaf, this.random, !this.hasRoom(setting) && tries === LEAF_TRIES)
      const run = this.runAt(from, text)
      let value = this.calling(() => matchLeaf(leaf, run))
      const isGreedy = leaf.kind === 'regex' || leaf.kind === 'span'
      // An expression that ends in a look-ahead can match only once more text is there.
      if (value === FAIL && leaf.kind === 'regex' && tries === 1) value = text.slice(from.text.length)
      else if (value === FAIL || (isGreedy && tries > 1 && this.runsOn(text))) continue
      else if (run.offset < text.length && leaf.kind !== 'native') continue
      // What a comment swallows leaves it open, and an empty match leaves the word before it so.
      const goesOn = text === from.text ? this.greedy?.text === text : this.runsOn(text) && this.isInComment()
      if (goesOn) this.greedy = { ...this.greedy!, text }
      else if (isGreedy) this.greedy = { leaf, from, text }
      this.goBack({ text: leaf.kind === 'native' ? text.slice(0, run.offset) : text, state: run.state })
      return value
    }
    return FAIL
  }

  /** A step that consumes nothing. If it fails it is a test of layout, which a new line may satisfy. */
  private test(leaf: Leaf): Outcome {
    for (let width = -1; width <= MAX_INDENTATION; width++) {
      const text = width < 0 ? this.text : `${this.text}\n${' '.repeat(width)}`
      const run = this.runAt({ text, state: this.state }, `${text}x`)
      const value = this.calling(() => matchLeaf(leaf, run))
      // Passing in the middle of a line, too, is right for some grammars and wrong for others.
      const isHasty = width < 0 && run.stateUses > 0 && leaf.kind === 'native' && leaf.data.fails !== 'never'
      if (value === FAIL || (isHasty && !/(?:^|\n) *$/.test(text.slice(-MAX_INDENTATION)) && this.random.chance(0.7)))
        continue
      this.goBack({ text, state: run.state })
      return value
    }
    return FAIL
  }

  /** Whether the last greedy leaf would take some of what `text` adds. */
  private runsOn(text: string): boolean {
    if (this.greedy?.text !== this.text) return false
    const run = this.runAt(this.greedy.from, text)
    return matchLeaf(this.greedy.leaf, run) !== FAIL && run.offset > this.text.length
  }

  private isInComment(): boolean {
    const probe = `${this.text} x"')`
    if (this.greedy?.text !== this.text) return false
    const run = this.runAt(this.greedy.from, probe)
    return matchLeaf(this.greedy.leaf, run) !== FAIL && run.offset === probe.length
  }

  /** Whether a part still ends where it did, now that text follows it. */
  private stands({ node, from, end }: Part): boolean {
    const run = this.runAt(from, this.text)
    this.steps -= (end - from.text.length) >> 3
    return this.calling(() => runOnCore(node, run)) !== FAIL && run.offset === end
  }

  /** Whether `node` reads the text since `from` to its end, or fails only there, where more may yet come. */
  private mayParse(node: Node, from: Place): boolean {
    const run = this.runAt(from, this.text)
    this.steps -= (this.text.length - from.text.length) >> 3
    const outcome = this.calling(() => runOnCore(node, run))
    return outcome === FAIL ? run.errorOffset() >= this.text.length : run.offset === this.text.length
  }

  /** A callback may throw at a text that no person would write, which is a reason to try another. */
  private calling(callback: () => Outcome): Outcome {
    try {
      return callback()
    } catch (thrown) {
      if (thrown instanceof GrammarError) throw thrown
      if (!isAbort(thrown) && thrown instanceof Error) this.obstacle = thrown.message
      return FAIL
    }
  }

  private runAt(from: Place, text: string): Run {
    const run = startRun(text, { keepBom: true })
    run.offset = from.text.length
    run.state = from.state
    run.codeUnits = NO_CODE_UNITS
    return run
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

  private place(): Place {
    return { text: this.text, state: this.state }
  }

  private goBack({ text, state }: Place): void {
    this.text = text
    this.state = state
  }
}
