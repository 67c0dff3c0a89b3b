// One contestant, inside its own process.

import { existsSync, readFileSync } from 'node:fs'
import { Bench } from 'tinybench'
import { digest } from './digest.js'
import { loadSuite } from './discover.js'
import type { Contestant, Parse, Race } from './suite.js'

export interface Entry {
  readonly suite: string
  readonly contestant: string
  readonly quick: boolean
  /** Count processor time, in place of time on the wall. */
  readonly cpu: boolean
}

export interface FirstRun {
  readonly milliseconds: number
  readonly peakBytes: number
  readonly digest: string
}

const WARM_UP = { turnMs: 90, limitMs: 2000, gain: 0.93 }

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
  private now = (): number => performance.now()
  private isAsync = false
  private readonly inputs = new Map<string, unknown>()

  async enter(entry: Entry): Promise<void> {
    this.entry = entry
    this.race = (await loadSuite(entry.suite)).race!
    this.contestant = this.race.contestants.find(({ name }) => name === entry.contestant)!
    this.parse = await this.contestant.load()
    if (entry.cpu) this.now = cpuNow
  }

  async firstRun(name: string): Promise<FirstRun> {
    const input = await this.race.inputs.find((input) => input.name === name)!.load(this.entry)
    this.inputs.set(name, input)
    const start = this.now()
    const result = this.parse(input)
    this.isAsync = result instanceof Promise
    const value = await result
    return { milliseconds: this.now() - start, peakBytes: peakBytes(), digest: await this.digestOf(value) }
  }

  /** The mean time of a parse over one turn. A median would leave out the cost of collecting its garbage. */
  async turn({ input: name, milliseconds }: { input: string; milliseconds: number }): Promise<number> {
    const { parse, now, isAsync } = this
    const input = this.inputs.get(name)
    const bench = new Bench({ time: milliseconds, iterations: 1, warmup: false, throws: true, now })
    bench.add(name, isAsync ? async () => void (await parse(input)) : () => void parse(input), { async: isAsync })
    const { result } = (isAsync ? await bench.run() : bench.runSync())[0]!
    if (result.state !== 'completed') throw new Error(`The turn ended as ${result.state}.`)
    return result.latency.mean
  }

  /** Parses until that has stopped getting faster. V8 takes several times as long to optimise a large grammar. */
  async warmUp({ input, patienceMs }: { input: string; patienceMs: number }): Promise<void> {
    const deadline = this.now() + WARM_UP.limitMs
    let best = Infinity
    for (let until = deadline; this.now() < until;) {
      const time = await this.turn({ input, milliseconds: WARM_UP.turnMs })
      if (time < best * WARM_UP.gain) until = Math.min(deadline, this.now() + patienceMs)
      best = Math.min(best, time)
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
