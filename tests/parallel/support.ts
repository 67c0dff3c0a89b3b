import * as P from 'fourfold'
import { FULL_TUNING } from '../../lib/parallel/breadth-first.js'
import { parallelWith } from '../../lib/parallel/engines.js'
import { observeCharts } from '../../lib/parallel/figures.js'
import { parseAllWith } from '../../lib/parallel/parse-all.js'
import { Planner } from '../../lib/parallel/plan/planner.js'

/** `FOURFOLD_RUNS=100` makes the property tests a hundred times as long. */
export const runs = (count) => ({ seed: 5, numRuns: count * Number(process.env.FOURFOLD_RUNS ?? 1) })

/** `parallel` and `parseAll` with the named optimisations off. */
export function without(...names) {
  const planner = new Planner({ ...FULL_TUNING, ...Object.fromEntries(names.map((name) => [name, false])) })
  return {
    parallel: (parser, options) => parallelWith(planner, parser, options),
    parseAll: (parser, input, options) => parseAllWith(planner, parser, input, options),
  }
}

export const plain = without(...Object.keys(FULL_TUNING))

/** For `describe.each`: the engine as users get it, and with nothing but its chart. */
export const breadthFirstEngines = [
  ['tuned', { parallel: P.parallel, parseAll: P.parseAll }],
  ['plain', plain],
]

export const everyTuning = [P, plain, ...Object.keys(FULL_TUNING).map((name) => without(name))]

export const valuesOf = (result) => (result.ok ? [...result.value] : [])

/** The chart figures of the one breadth-first run in `work`. They show complexity without a clock. */
export function figuresOf(work) {
  let seen
  const stop = observeCharts((figures) => (seen = figures))
  try {
    work()
  } finally {
    stop()
  }
  return { ...seen, work: seen.calls + seen.nodes + seen.packed + seen.tokens }
}

export const show = (value) => (Array.isArray(value) ? `(${value.map(show).join('')})` : String(value))
