import { figure, size } from './format.js'
import type { Outcome, Standing } from './race.js'
import { geometricMean } from './statistics.js'
import type { Figures, Race, Table, Target, Verdict } from './suite.js'

export interface Bar {
  readonly title: string
  readonly ours: boolean
  /** Against the suite's baseline. */
  readonly speed: number
}

export interface Findings extends Figures {
  readonly bars: readonly Bar[]
  readonly inputs: Outcome['inputs']
}

/** Plain data, so that a page can be written from the reports of several runs. */
export interface Report extends Findings {
  readonly name: string
  readonly title: string
  readonly order: number
  readonly conditions: string
}

function speed({ timings }: Standing, input: string): number {
  const { bytes, milliseconds } = timings[input]!
  return bytes / 1000 / milliseconds
}

function speedRatio(standing: Standing, against: Standing | undefined): number | undefined {
  const shared = Object.keys(standing.timings).filter((input) => against?.timings[input])
  if (!against || shared.length === 0) return undefined
  return geometricMean(shared.map((input) => speed(standing, input) / speed(against, input)))
}

/** No verdict unless both contestants ran. */
function judge(target: Target, standings: readonly Standing[]): Verdict[] {
  const [standing, against] = [target.contestant, target.against].map((name) => standings.find((s) => s.name === name))
  const ratio = standing && speedRatio(standing, against)
  if (ratio === undefined || !against) return []
  const { work } = target
  if ('speedAtLeast' in target) {
    const met = ratio >= target.speedAtLeast
    return [{ work, target: `speed ≥ ${target.speedAtLeast} × ${against.title}`, measured: `${figure(ratio)} ×`, met }]
  }
  const met = 1 / ratio <= target.timeAtMost
  return [{ work, target: `time ≤ ${target.timeAtMost} × ${against.title}`, measured: `${figure(1 / ratio)} ×`, met }]
}

export function findingsOf(race: Race<unknown>, { inputs, standings }: Outcome): Findings {
  const unit = race.unit ?? 'MB/s'
  const baseline = standings.find(({ name }) => name === race.baseline)

  function cell(standing: Standing, input: string): string {
    const timing = standing.timings[input]
    if (!timing) return ''
    if (unit === '×') return baseline ? figure(speed(standing, input) / speed(baseline, input)) : ''
    return figure(unit === 'ms' ? timing.milliseconds : speed(standing, input))
  }

  const ranked = standings.map((standing) => ({ standing, ratio: speedRatio(standing, baseline) }))
  if (unit === 'MB/s') ranked.sort((a, b) => (b.ratio ?? 0) - (a.ratio ?? 0))
  const table: Table = {
    head: ['Parser', ...inputs.map(({ name }) => `${name}, ${unit}`), 'Relative speed', 'Spread', 'Peak memory'],
    rows: ranked.map(({ standing, ratio }) => [
      standing.title,
      ...inputs.map(({ name }) => cell(standing, name)),
      ratio === undefined ? '' : figure(ratio),
      standing.spread === undefined ? '' : `${Math.round(100 * standing.spread)} %`,
      size(standing.peakBytes),
    ]),
  }
  const bars = ranked.flatMap(({ standing: { title, ours }, ratio }) => (ratio ? { title, ours, speed: ratio } : []))
  return {
    tables: [table],
    verdicts: (race.targets ?? []).flatMap((target) => judge(target, standings)),
    bars: unit === 'MB/s' ? bars : [],
    inputs,
  }
}
