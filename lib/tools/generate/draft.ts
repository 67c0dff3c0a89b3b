// The text made so far: adding a leaf to it, going back, and parsing parts of it to check them.

import { GrammarError } from '../../core/errors/grammar-error.js'
import { startRun } from '../../core/execute.js'
import type { Leaf, Node } from '../../core/graph/node.js'
import { matchLeaf } from '../../core/machine/leaves.js'
import { runOnCore } from '../../core/machine/machine.js'
import { FAIL, NO_CODE_UNITS, type Outcome, type Run } from '../../core/machine/run.js'
import { isAbort } from '../../core/machine/signals.js'
import { initialState, type State } from '../../core/machine/state.js'
import type { Random } from './random.js'
import { guessFor } from './tokens.js'

const LEAF_TRIES = 8
const MAX_INDENTATION = 64

/** Where the text ends so far, and the state there. */
export interface Place {
  readonly text: string
  readonly state: State
}

/** What a do-block has yielded, and the text that was made for it. */
export interface Part {
  readonly node: Node
  readonly from: Place
  readonly end: number
}

export class Draft {
  text = ''
  /** The last thing that was turned down, to say why no text was found. */
  obstacle: string | undefined
  private state: State
  /** The last leaf that takes as much as it can, such as a comment, and so might take what comes next. */
  private greedy: { readonly leaf: Leaf; readonly from: Place; readonly text: string } | null = null

  constructor(
    protected readonly random: Random,
    user: unknown,
    /** How many more nodes may be visited. */
    public steps: number,
  ) {
    this.state = initialState(user)
  }

  protected leaf(leaf: Leaf, hasRoom: boolean): Outcome {
    if (leaf.kind === 'fail') this.obstacle = leaf.data.details?.message ?? this.obstacle
    if (leaf.kind === 'native' && leaf.data.consumes === 'never') return this.test(leaf)
    const from = this.place()
    for (let tries = LEAF_TRIES; tries > 0; tries--) {
      const text = from.text + guessFor(leaf, this.random, !hasRoom && tries === LEAF_TRIES)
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

  protected isInComment(): boolean {
    const probe = `${this.text} x"')`
    if (this.greedy?.text !== this.text) return false
    const run = this.runAt(this.greedy.from, probe)
    return matchLeaf(this.greedy.leaf, run) !== FAIL && run.offset === probe.length
  }

  /** Whether a part still ends where it did, now that text follows it. */
  protected stands({ node, from, end }: Part): boolean {
    const run = this.runAt(from, this.text)
    this.steps -= (end - from.text.length) >> 3
    return this.calling(() => runOnCore(node, run)) !== FAIL && run.offset === end
  }

  /** Whether `node` reads the text since `from` to its end, or fails only there, where more may yet come. */
  protected mayParse(node: Node, from: Place): boolean {
    const run = this.runAt(from, this.text)
    this.steps -= (this.text.length - from.text.length) >> 3
    const outcome = this.calling(() => runOnCore(node, run))
    return outcome === FAIL ? run.errorOffset() >= this.text.length : run.offset === this.text.length
  }

  /** A callback may throw at a text that no person would write, which is a reason to try another. */
  protected calling(callback: () => Outcome): Outcome {
    try {
      return callback()
    } catch (thrown) {
      if (thrown instanceof GrammarError) throw thrown
      if (!isAbort(thrown) && thrown instanceof Error) this.obstacle = thrown.message
      return FAIL
    }
  }

  protected runAt(from: Place, text: string): Run {
    const run = startRun(text, { keepBom: true })
    run.offset = from.text.length
    run.state = from.state
    run.codeUnits = NO_CODE_UNITS
    return run
  }

  protected place(): Place {
    return { text: this.text, state: this.state }
  }

  protected goBack({ text, state }: Place): void {
    this.text = text
    this.state = state
  }
}
