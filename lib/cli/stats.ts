import { type ChartFigures, observeCharts } from '../parallel/figures.js'
import { sizeOf } from './progress.js'
import { counted } from '../tools/counted.js'

type Phase = 'load' | 'read' | 'parse' | 'print'

/** Below this, the time is that of warming up. */
const MIN_BYTES_FOR_RATE = 100_000

/** The time that a command spends in each phase, and the sum of its charts. */
export class Stats {
  private readonly times = new Map<Phase, number>()
  private readonly charts: ChartFigures[] = []
  private phase: Phase = 'load'
  private since = performance.now()

  watchCharts(): void {
    observeCharts((figures) => {
      const sum = this.charts.pop()
      this.charts.push(sum === undefined ? figures : added(sum, figures))
    })
  }

  /** The time from now on counts for `phase`. */
  begin(phase: Phase): void {
    const now = performance.now()
    this.times.set(this.phase, (this.times.get(this.phase) ?? 0) + now - this.since)
    this.phase = phase
    this.since = now
  }

  lines(bytes: number, found: string | undefined): string[] {
    this.begin(this.phase)
    const rate = (ms: number): string =>
      bytes < MIN_BYTES_FOR_RATE ? '' : ` (${sizeOf(Math.round((1000 * bytes) / ms))}/s)`
    const rows = [
      ['input', sizeOf(bytes) + (found === undefined ? '' : `, ${found}`)],
      ...[...this.times].map(([phase, ms]) => [phase, `${ms.toFixed(1)} ms${phase === 'parse' ? rate(ms) : ''}`]),
      ['memory', `${sizeOf(1024 * process.resourceUsage().maxRSS)} at the peak`],
      ...this.charts.map((chart) => ['chart', describeChart(chart)]),
    ]
    return rows.map(([name, text]) => `${name!.padEnd(8)}${text}`)
  }
}

const added = (a: ChartFigures, b: ChartFigures): ChartFigures => ({
  offsets: a.offsets + b.offsets,
  calls: a.calls + b.calls,
  nodes: a.nodes + b.nodes,
  packed: a.packed + b.packed,
  shortcuts: a.shortcuts + b.shortcuts,
  tokens: a.tokens + b.tokens,
  lookaheads: a.lookaheads + b.lookaheads,
  replayed: a.replayed + b.replayed,
  widest: Math.max(a.widest, b.widest),
})

const describeChart = ({ offsets, calls, nodes, packed, tokens, lookaheads, widest }: ChartFigures): string =>
  [
    counted(offsets, 'offset'),
    counted(calls, 'call'),
    counted(nodes, 'node'),
    `${packed.toLocaleString('en-US')} packed`,
    counted(tokens, 'token'),
    counted(lookaheads, 'probe'),
    `${widest.toLocaleString('en-US')} at the widest`,
  ].join(', ')
