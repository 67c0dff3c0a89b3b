/** What one breadth-first run did. For the command line and the benchmarks. */
export interface ChartFigures {
  /** The offsets at which any alternative went on. */
  offsets: number
  /** Chart entries: a parser entered at an offset, in a state. */
  calls: number
  /** Nodes of the forest. */
  nodes: number
  /** Further readings packed into those. */
  packed: number
  /** Chains of right recursion that were skipped. */
  shortcuts: number
  /** Tokens tried. */
  tokens: number
  /** Look-aheads that took a chart of their own. */
  lookaheads: number
  /** Steps that do-blocks were taken through again. */
  replayed: number
  /** The most work at one offset, in the units of `maxAlternatives`. */
  widest: number
}

/** Global, because the command is ESM and the grammar that it loads may use the CommonJS build. */
const OBSERVERS: unique symbol = /* @__PURE__ */ Symbol.for('fourfold.chartObservers')
const shared = globalThis as { [OBSERVERS]?: Set<(figures: ChartFigures) => void> }

/** Calls `observer` at the end of every breadth-first run, until the function that it gives is called. */
export function observeCharts(observer: (figures: ChartFigures) => void): () => void {
  const observers = (shared[OBSERVERS] ??= new Set())
  observers.add(observer)
  return () => void observers.delete(observer)
}

export function publish(figures: ChartFigures): void {
  shared[OBSERVERS]?.forEach((observer) => observer(figures))
}
