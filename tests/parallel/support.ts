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

/** The chart with its own optimisations, less the named ones, and with no shortcut around it. */
export const chartWithout = (...names) => without('depthFirst', 'backtracking', ...names)

/** For `describe.each`: the engine as users get it, its chart, and that with no optimisation. */
export const breadthFirstEngines = [
  ['tuned', { parallel: P.parallel, parseAll: P.parseAll }],
  ['chart', chartWithout()],
  ['plain', plain],
]

export const everyTuning = [
  P,
  plain,
  without('depthFirst'),
  without('backtracking'),
  ...OPTIMISATIONS.filter((name) => name !== 'depthFirst').map((name) => chartWithout(name)),
]

export const valuesOf = (result) => (result.ok ? [...result.value] : [])

/** The chart figures of the one breadth-first run in `work`. They show complexity without a clock. All are 0 if it needs no chart. */
export function figuresOf(work) {
  let seen = { calls: 0, nodes: 0, packed: 0, tokens: 0, offsets: 0, replayed: 0 }
  const stop = observeCharts((figures) => (seen = figures))
  try {
    work()
  } finally {
    stop()
  }
  return { ...seen, work: seen.calls + seen.nodes + seen.packed + seen.tokens + seen.replayed }
}

/** What `work` gives, less the order in which its alternatives died. `null` for a mistake in the grammar. */
export function outcomeOf(work) {
  try {
    const result = work()
    return result.ok ? result : { ...result.error, messages: [...result.error.messages].sort(), unexpected: undefined }
  } catch (thrown) {
    if (thrown instanceof P.GrammarError) return null
    throw thrown
  }
}

export const show = (value) => (Array.isArray(value) ? `(${value.map(show).join('')})` : String(value))
