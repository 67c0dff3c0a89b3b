import * as P from 'fourfold'
import { observeCharts } from '../../lib/parallel/figures.js'
import { OPTIMISATIONS } from '../../lib/parallel/options.js'
import { seededRuns } from '../support/runs.js'

export const runs = seededRuns(5)

/** `parallel` and `parseAll` with the named optimisations off. */
export const without = (...names) => ({
  parallel: (parser, options) => P.parallel(parser, { ...options, without: names }),
  parseAll: (parser, input, options) => P.parseAll(parser, input, { ...options, without: names }),
})

export const plain = without(...OPTIMISATIONS)

/** For `describe.each`: the engine as users get it, and with nothing but its chart. */
export const breadthFirstEngines = [
  ['tuned', { parallel: P.parallel, parseAll: P.parseAll }],
  ['plain', plain],
]

export const everyTuning = [P, plain, ...OPTIMISATIONS.map((name) => without(name))]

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
