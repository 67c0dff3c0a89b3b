// In a round every contestant gets a fresh process, is checked and warmed up, and then takes short turns with the
// others, so that a slow spell of the machine falls on all alike.

import { digest } from './digest.js'
import { Remote } from './remote.js'
import { quantile, spread, typicalTime } from './statistics.js'
import type { Contestant, Input, Race } from './suite.js'

export interface Settings {
  readonly quick: boolean
  readonly cpu: boolean
  /** The contestants to run, if not all. */
  readonly only?: readonly string[] | undefined
}

export interface Timing {
  readonly bytes: number
  readonly milliseconds: number
}

export interface Standing {
  readonly name: string
  readonly title: string
  readonly ours: boolean
  /** By the input's name. */
  readonly timings: Readonly<Record<string, Timing>>
  readonly peakBytes: number
  /** The median over the inputs. A single timing has none. */
  readonly spread: number | undefined
}

export interface Outcome {
  readonly inputs: readonly { readonly name: string; readonly origin: string; readonly bytes: number }[]
  readonly standings: readonly Standing[]
  /** Contestants that crashed or gave a wrong answer. They have no standing. */
  readonly faults: readonly string[]
}

const FULL = { rounds: 3, turns: 4, turnMs: 60, warmUpMs: 300 }
const QUICK = { rounds: 1, turns: 3, turnMs: 50, warmUpMs: 200 }

/** One contestant's work on one input. */
interface Task {
  readonly input: string
  readonly bytes: number
  readonly digest: string
  readonly times: number[]
}

interface Lane {
  readonly contestant: Contestant<unknown>
  /** The largest first, since peak memory is read after a process's first parse. */
  readonly tasks: Task[]
  readonly peaks: number[]
  fault?: string
}

interface Runner {
  readonly lane: Lane
  readonly tasks: readonly Task[]
  readonly remote: Remote
}

const sizeOf = (input: unknown): number => Buffer.byteLength(input as string | Uint8Array)

/** Gives the lanes their tasks on one input, and returns its size. */
async function assign(race: Race<unknown>, input: Input<unknown>, lanes: Lane[], settings: Settings): Promise<number> {
  const loaded = await input.load(settings)
  const bytes = (race.bytes ?? sizeOf)(loaded)
  const digests = new Map<unknown, string>()
  for (const { contestant, tasks } of lanes) {
    if (contestant.inputs?.includes(input.name) === false) continue
    const expected = contestant.expected ?? race.expected
    if (!digests.has(expected)) digests.set(expected, digest(await expected(loaded)))
    tasks.push({
      input: input.name,
      bytes: contestant.bytes?.(loaded) ?? bytes,
      digest: digests.get(expected)!,
      times: [],
    })
    tasks.sort((a, b) => b.bytes - a.bytes)
  }
  return bytes
}

async function unlessFaulty(lane: Lane, step: () => Promise<unknown>): Promise<void> {
  if (lane.fault !== undefined) return
  await step().catch((error: Error) => (lane.fault = error.message))
}

async function start({ lane, tasks, remote }: Runner, suite: string, settings: Settings): Promise<void> {
  const { name, once } = lane.contestant
  await remote.call('enter', { suite, contestant: name, quick: settings.quick, cpu: settings.cpu })
  for (const task of tasks) {
    const run = await remote.call('firstRun', task.input)
    if (run.digest !== task.digest) throw new Error(`It gives the wrong value for ${task.input}.`)
    if (task === lane.tasks[0]) lane.peaks.push(run.peakBytes)
    if (once) task.times.push(run.milliseconds)
  }
  if (once) return remote.stop()
  const milliseconds = (settings.quick ? QUICK : FULL).warmUpMs
  for (const { input } of tasks) await remote.call('turn', { input, milliseconds })
}

async function runRound(suite: string, lanes: Lane[], inputs: readonly string[], settings: Settings): Promise<void> {
  const { turns, turnMs } = settings.quick ? QUICK : FULL
  const runners: Runner[] = []
  for (const lane of lanes) {
    const tasks = lane.tasks.filter((task) => inputs.includes(task.input))
    if (tasks.length === 0) continue
    const runner = { lane, tasks, remote: new Remote(lane.contestant.nodeFlags) }
    runners.push(runner)
    await unlessFaulty(lane, () => start(runner, suite, settings))
  }
  const warm = runners.filter(({ lane }) => !lane.contestant.once)
  for (let turn = 0; turn < turns; turn++, warm.reverse())
    for (const input of inputs)
      for (const { lane, tasks, remote } of warm) {
        const task = tasks.find((task) => task.input === input)
        if (task)
          await unlessFaulty(lane, async () =>
            task.times.push(await remote.call('turn', { input, milliseconds: turnMs })),
          )
      }
  await Promise.all(runners.map(({ remote }) => remote.stop()))
}

/** In a process of its own, since bad input would teach the timed code's optimiser paths that it never takes. */
async function checkStrictness(suite: string, lane: Lane, { quick, cpu }: Settings): Promise<void> {
  const remote = new Remote(lane.contestant.nodeFlags)
  await unlessFaulty(lane, () => remote.call('enter', { suite, contestant: lane.contestant.name, quick, cpu }))
  await unlessFaulty(lane, () => remote.call('checkStrictness'))
  await remote.stop()
}

const standingOf = ({ contestant, tasks, peaks }: Lane): Standing => ({
  name: contestant.name,
  title: contestant.title ?? contestant.name,
  ours: contestant.ours ?? false,
  timings: Object.fromEntries(
    tasks.map(({ input, bytes, times }) => [input, { bytes, milliseconds: typicalTime(times) }]),
  ),
  peakBytes: quantile(peaks, 0.5),
  spread: tasks.every(({ times }) => times.length > 1)
    ? quantile(
        tasks.map(({ times }) => spread(times)),
        0.5,
      )
    : undefined,
})

export async function runRace(suite: string, race: Race<unknown>, settings: Settings): Promise<Outcome> {
  const lanes = race.contestants
    .filter(({ name }) => settings.only?.includes(name) ?? true)
    .map((contestant): Lane => ({ contestant, tasks: [], peaks: [] }))
  const inputs = []
  for (const input of race.inputs)
    inputs.push({ name: input.name, origin: input.origin, bytes: await assign(race, input, lanes, settings) })

  if (race.accepts || race.rejects) for (const lane of lanes) await checkStrictness(suite, lane, settings)

  const names = inputs.map(({ name }) => name)
  for (let round = 0; round < (settings.quick ? QUICK : FULL).rounds; round++) {
    const running = lanes.filter(
      ({ contestant, fault }) => fault === undefined && round < (contestant.rounds ?? Infinity),
    )
    for (const group of race.isolate ? names.map((name) => [name]) : [names])
      await runRound(suite, running, group, settings)
  }
  return {
    inputs,
    standings: lanes.filter(({ fault }) => fault === undefined).map(standingOf),
    faults: lanes.flatMap(({ contestant, fault }) => (fault === undefined ? [] : `${contestant.name}: ${fault}`)),
  }
}
