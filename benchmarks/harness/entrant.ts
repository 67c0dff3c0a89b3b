// One contestant, inside its own process.

import { existsSync, readFileSync } from 'node:fs'
import { Bench } from 'tinybench'
import { digest } from './digest.js'
import { loadSuite } from './discover.js'
import type { Contestant, Parse, Race } from './suite.js'
import { readYardstick, type Sample, sampleOf, warmYardstick } from './yardstick.js'

export interface Entry {
  readonly suite: string
  readonly contestant: string
  readonly quick: boolean
  /** Count processor time, in place of time on the wall. */
  readonly cpu: boolean
}

export interface FirstRun {
  readonly sample: Sample
  readonly peakBytes: number
  readonly digest: string
}

interface Stint {
  readonly input: string
  readonly milliseconds: number
}

const WARM_UP = { turnMs: 90, limitMs: 2000, gain: 0.93 }
const SLICE_MS = 12

function cpuNow(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** On Linux `maxRSS` starts from the parent's size, so the kernel's own high-water mark is read there. */
function peakBytes(): number {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
  return 1024 * Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1] ?? process.resourceUsage().maxRSS)
}

export class Entrant {
  private entry!: Entry
  private race!: Race<unknown>
  private contestant!: Contestant<unknown>
  private parse!: Parse<unknown>
  private partner: Parse<unknown> | undefined
  private now = (): number => performance.now()
  private isAsync = false
  private readonly inputs = new Map<string, unknown>()

  async enter(entry: Entry): Promise<void> {
    warmYardstick()
    this.entry = entry
    this.race = (await loadSuite(entry.suite)).race!
    this.contestant = this.race.contestants.find(({ name }) => name === entry.contestant)!
    this.parse = await this.contestant.load()
    if (this.race.paired)
      this.partner = await this.race.contestants.find(({ name }) => name === this.race.baseline)!.load()
    if (entry.cpu) this.now = cpuNow
  }

  async firstRun(name: string): Promise<FirstRun> {
    const input = await this.race.inputs.find((input) => input.name === name)!.load(this.entry)
    this.inputs.set(name, input)
    const before = readYardstick()
    const start = this.now()
    const result = this.parse(input)
    this.isAsync = result instanceof Promise
    const value = await result
    const sample = sampleOf(this.now() - start, before, readYardstick())
    return { sample, peakBytes: peakBytes(), digest: await this.digestOf(value) }
  }

  /** The mean time of a parse. A median would leave out the cost of collecting its garbage. */
  async meanTime({ input: name, milliseconds }: Stint, parse: Parse<unknown> = this.parse): Promise<number> {
    const { now, isAsync } = this
    const input = this.inputs.get(name)
    const bench = new Bench({ time: milliseconds, iterations: 1, warmup: false, throws: true, now })
    bench.add(name, isAsync ? async () => void (await parse(input)) : () => void parse(input), { async: isAsync })
    const { result } = (isAsync ? await bench.run() : bench.runSync())[0]!
    if (result.state !== 'completed') throw new Error(`The turn ended as ${result.state}.`)
    return result.latency.mean
  }

  /** The mean time of a parse in each slice of a turn. */
  async turn({ input, milliseconds }: Stint): Promise<Sample[]> {
    const slices: Sample[] = []
    const { partner } = this
    const read = async (): Promise<number> =>
      partner ? this.meanTime({ input, milliseconds: SLICE_MS }, partner) : readYardstick()
    let before = await read()
    for (const end = this.now() + milliseconds; this.now() < end;) {
      const mean = await this.meanTime({ input, milliseconds: SLICE_MS })
      const after = await read()
      slices.push(sampleOf(mean, before, after))
      before = after
    }
    return slices
  }

  /** Parses until that has stopped getting faster. V8 takes several times as long to optimise a large grammar. */
  async warmUp({ input, patienceMs }: { input: string; patienceMs: number }): Promise<void> {
    for (const parse of this.partner ? [this.partner, this.parse] : [this.parse]) {
      const deadline = this.now() + WARM_UP.limitMs
      let best = Infinity
      for (let until = deadline; this.now() < until;) {
        const time = (await this.meanTime({ input, milliseconds: WARM_UP.turnMs }, parse)) / readYardstick()
        if (time < best * WARM_UP.gain) until = Math.min(deadline, this.now() + patienceMs)
        best = Math.min(best, time)
      }
    }
  }

  async checkStrictness(): Promise<void> {
    const expected = this.contestant.expected ?? this.race.expected
    for (const input of this.race.accepts ?? [])
      if ((await this.digestOf(await this.parse(input))) !== digest(await expected(input)))
        throw new Error(`It gives the wrong value for ${JSON.stringify(input)}.`)
    for (const input of this.race.rejects ?? [])
      if (await this.accepts(input)) throw new Error(`It accepts ${JSON.stringify(input)}.`)
  }

  private async accepts(input: unknown): Promise<boolean> {
    try {
      await this.parse(input)
      return true
    } catch {
      return false
    }
  }

  private async digestOf(value: unknown): Promise<string> {
    const { summarise } = this.contestant
    return digest(summarise ? await summarise(value as never) : value)
  }
}
