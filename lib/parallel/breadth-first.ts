// What `parallel` and `parseAll` share: one run of the chart, from the registers and back to them.

import { HERE, movedTo, type PendingError, SILENT } from '../core/errors/pending-error.js'
import type { Node } from '../core/graph/node.js'
import { FAIL, type Outcome, type Run } from '../core/machine/run.js'
import type { State } from '../core/machine/state.js'
import { Budget } from './earley/budget.js'
import { Chart, type Session } from './earley/chart.js'
import type { Match } from './earley/entries.js'
import { explain } from './earley/explain.js'
import { drive } from './earley/lockstep.js'
import { NODES_PER_SETTLING } from './earley/lone-alternative.js'
import { Lookaheads } from './earley/lookahead.js'
import { publish } from './figures.js'
import { Evaluator } from './forest/evaluate.js'
import { ForestNode } from './forest/forest-node.js'
import { Parses } from './forest/parses.js'
import { seal } from './forest/seal.js'
import { builtParsersOf } from './grammar/built-parsers.js'
import type { Slot } from './grammar/plan.js'
import type { Settings } from './options.js'

/** The longest matches of a grammar. */
export class Forest {
  readonly root: ForestNode
  readonly parses: Parses
  /** The state after the parse that wins. */
  readonly state: State
  private readonly winner: ForestNode

  constructor(
    private readonly session: Session,
    slot: Slot,
    start: number,
    all: readonly Match[],
  ) {
    // A parse may have noted errors and gone on, and one that has none is better.
    const clean = all.filter(({ state }) => !state.notes?.hasError)
    const matches = clean.length > 0 ? clean : all
    this.root = new ForestNode(slot, null, null, null, start, matches[0]!.end)
    this.root.setReadings(matches.map(({ right }) => ({ slot, left: null, right })))
    // With nothing packed there is no ambiguity, and sealing would walk the whole forest to learn that.
    if (matches.length > 1 || session.figures.packed > 0) seal(this.root, session.budget)
    this.parses = new Parses(this.root)
    this.winner = this.parses.at(0n)
    this.state = (matches.find(({ right }) => right === this.root.right) ?? matches[0]!).state
  }

  /** It moves the registers. */
  valueAt(index: bigint): unknown {
    const { slot, right } = index === 0n ? this.winner : this.parses.at(index)
    return this.session.evaluator.valueAfter(slot, right)
  }
}

/**
 * Runs `node` as an engine does. If it matches, its value is what `take` makes of the forest. The `goal` is
 * `one` value, `all` the parses of the whole input, or only the `error` that is pending after the match.
 */
export function runBreadthFirst(
  node: Node,
  run: Run,
  depth: number,
  { planner, maxAlternatives }: Settings,
  goal: 'one' | 'all' | 'error',
  take: (forest: Forest) => unknown,
): Outcome {
  const { offset: start, state, error: earlier, errorAt: earlierAt } = run
  const budget = new Budget(maxAlternatives, run)
  const figures = {
    offsets: 0,
    calls: 0,
    nodes: 0,
    packed: 0,
    shortcuts: 0,
    tokens: 0,
    lookaheads: 0,
    replayed: 0,
    widest: 0,
  }
  const { guards: usesGuards, follow: usesFollow } = planner.tuning
  const session: Session = {
    run,
    planner,
    builtParsers: planner.tuning.fusion ? builtParsersOf(node, run) : null,
    budget,
    evaluator: new Evaluator(run),
    figures,
    lookaheads: new Lookaheads(),
    charts: [],
    usesGuards,
    usesFollow,
    runsAlone: planner.tuning.settling && run.stream === null,
    packedUpTo: -1,
    settlesAt: goal === 'one' && planner.tuning.settling && !run.stream?.feed ? NODES_PER_SETTLING : Infinity,
  }
  const chart = new Chart(session, 'longest', start, depth)
  chart.start(planner.rootSlot(node), chart.root, null, state)
  session.charts.push(chart)

  function conclude(error: PendingError | null): Outcome {
    const forest = chart.acceptedBy === null ? null : new Forest(session, chart.acceptedBy, start, chart.matches)
    const outcome = forest === null ? FAIL : take(forest)
    const end = forest === null ? start : forest.root.end
    // An objection points back from the end of its value, and does not count once another alternative has matched as far.
    const isOverruled = forest !== null && error !== null && error.offset < end && chart.failures.offset === end
    const silence = forest === null ? movedTo(Math.max(start, chart.failures.offset), SILENT) : null
    const pending = isOverruled ? null : (error ?? silence)
    run.offset = end
    run.state = forest === null ? state : forest.state
    run.error = earlier
    run.errorAt = earlierAt
    if (pending !== null) run.note(end, pending.offset === end ? movedTo(HERE, pending) : pending)
    return outcome
  }

  return drive(session, () => {
    budget.moveTo(chart.offset)
    publish({ ...figures, widest: budget.widest })
    const isStale = chart.failures.offset < (chart.matches[0]?.end ?? start)
    return isStale || (goal === 'all' && chart.matches.length > 0) ? conclude(null) : explain(chart, conclude)
  })
}
