/** What one breadth-first run did. For the command line and the benchmarks. */
export interface ChartFigures {
  /** The offsets at which any alternative woke. */
  offsets: number
  /** Chart entries: a parser entered at an offset, in a state. */
  calls: number
  /** Nodes of the forest. */
  nodes: number
  /** Further readings packed into those. */
  packed: number
  /** Tokens tried. */
  tokens: number
  /** Look-aheads that took a chart of their own. */
  probes: number
  /** The most work at one offset, in the units of `maxAlternatives`. */
  widest: number
}

const observers = /* @__PURE__ */ new Set<(figures: ChartFigures) => void>()

/** Calls `observer` at the end of every breadth-first run, until the function that it gives is called. */
export function observeCharts(observer: (figures: ChartFigures) => void): () => void {
  observers.add(observer)
  return () => void observers.delete(observer)
}

export function publish(figures: ChartFigures): void {
  for (const observer of observers) observer(figures)
}
