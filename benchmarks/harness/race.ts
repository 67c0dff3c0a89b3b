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

const FULL = { rounds: 4, onceRounds: 3, turns: 3, turnMs: 60, patienceMs: 350 }
const QUICK = { rounds: 2, onceRounds: 1, turns: 2, turnMs: 50, patienceMs: 200 }

/**
 * V8 guesses which allocations live long. The guess nearly doubles the speed of graphql-js and often halves that of
 * the hand-written JSON parser, so rounds alternate with and without it, and each contestant keeps its better figure.
 */
const MODES = [[], ['--no-allocation-site-pretenuring']]

/** One contestant's work on one input. */
interface Task {
  readonly input: string
  readonly bytes: number
  readonly digest: string
  /** For each of `MODES`. */
  readonly times: readonly number[][]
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
  readonly mode: number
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
      times: MODES.map(() => []),
    })
    tasks.sort((a, b) => b.bytes - a.bytes)
  }
  return bytes
}

async function unlessFaulty(lane: Lane, step: () => Promise<unknown>): Promise<void> {
  if (lane.fault !== undefined) return
  await step().catch((error: Error) => (lane.fault = error.message))
}

async function start({ lane, tasks, remote, mode }: Runner, suite: string, settings: Settings): Promise<void> {
  const { name, once } = lane.contestant
  await remote.call('enter', { suite, contestant: name, quick: settings.quick, cpu: settings.cpu })
  for (const task of tasks) {
    const run = await remote.call('firstRun', task.input)
    if (run.digest !== task.digest) throw new Error(`It gives the wrong value for ${task.input}.`)
    if (task === lane.tasks[0]) lane.peaks.push(run.peakBytes)
    if (once) task.times[mode]!.push(run.milliseconds)
  }
  if (once) return remote.stop()
  const { patienceMs } = settings.quick ? QUICK : FULL
  // Later inputs find most of the code optimised already.
  for (const [index, { input }] of tasks.entries())
    await remote.call('warmUp', { input, patienceMs: index === 0 ? patienceMs : patienceMs / 4 })
}

async function runRound(
  suite: string,
  round: number,
  turns: number,
  lanes: Lane[],
  inputs: readonly string[],
  settings: Settings,
): Promise<void> {
  const { turnMs } = settings.quick ? QUICK : FULL
  const runners: Runner[] = []
  for (const lane of lanes) {
    const tasks = lane.tasks.filter((task) => inputs.includes(task.input))
    if (tasks.length === 0) continue
    const { once, nodeFlags = [] } = lane.contestant
    const mode = once ? 0 : round % MODES.length
    const runner = { lane, tasks, mode, remote: new Remote([...MODES[mode]!, ...nodeFlags]) }
    runners.push(runner)
    await unlessFaulty(lane, () => start(runner, suite, settings))
  }
  const warm = runners.filter(({ lane }) => !lane.contestant.once)
  for (let turn = 0; turn < turns; turn++, warm.reverse())
    for (const input of inputs)
      for (const { lane, tasks, remote, mode } of warm) {
        const task = tasks.find((task) => task.input === input)
        if (task)
          await unlessFaulty(lane, async () =>
            task.times[mode]!.push(await remote.call('turn', { input, milliseconds: turnMs })),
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

const bestTimes = ({ times }: Task): number[] =>
  times.filter((mode) => mode.length > 0).sort((a, b) => typicalTime(a) - typicalTime(b))[0] ?? []

const standingOf = ({ contestant, tasks, peaks }: Lane): Standing => ({
  name: contestant.name,
  title: contestant.title ?? contestant.name,
  ours: contestant.ours ?? false,
  timings: Object.fromEntries(
    tasks.map((task) => [task.input, { bytes: task.bytes, milliseconds: typicalTime(bestTimes(task)) }]),
  ),
  peakBytes: quantile(peaks, 0.5),
  spread: tasks.every((task) => bestTimes(task).length > 1)
    ? quantile(tasks.map(bestTimes).map(spread), 0.5)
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
  const { rounds, onceRounds, turns } = settings.quick ? QUICK : FULL
  const roundsOf = (contestant: Contestant<unknown>): number =>
    Math.min(contestant.once ? onceRounds : rounds, contestant.rounds ?? rounds)
  for (let round = 0; round < rounds; round++) {
    const running = lanes.filter(({ contestant, fault }) => fault === undefined && round < roundsOf(contestant))
    for (const group of race.isolate ? names.map((name) => [name]) : [names])
      await runRound(suite, round, race.turns ?? turns, running, group, settings)
  }
  return {
    inputs,
    standings: lanes.filter(({ fault }) => fault === undefined).map(standingOf),
    faults: lanes.flatMap(({ contestant, fault }) => (fault === undefined ? [] : `${contestant.name}: ${fault}`)),
  }
}
