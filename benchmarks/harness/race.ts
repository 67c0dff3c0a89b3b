// In a round each contestant in turn gets a fresh process, which is checked, warmed up and timed. Rounds change
// direction, so that a slow spell of the machine falls on all alike. No process waits for the others: on a virtual
// machine, one that had been idle for some seconds ran three times slower.

import { digest } from './digest.js'
import { Remote } from './remote.js'
import { quantile, spread, typicalTime } from './statistics.js'
import type { Contestant, Input, Race } from './suite.js'
import { type Sample, timeOf } from './yardstick.js'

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
  readonly inputs: readonly {
    readonly name: string
    readonly file: string
    readonly origin: string
    readonly bytes: number
  }[]
  readonly standings: readonly Standing[]
  /** Contestants that crashed or gave a wrong answer. They have no standing. */
  readonly faults: readonly string[]
}

const FULL = { rounds: 4, onceRounds: 3, turns: 2, turnMs: 70, patienceMs: 300 }
const QUICK = { rounds: 2, onceRounds: 1, turns: 2, turnMs: 50, patienceMs: 200 }

type Plan = typeof FULL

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
  /** For each of `MODES`, the samples of each turn. */
  readonly turns: readonly Sample[][][]
}

interface Lane {
  readonly contestant: Contestant<unknown>
  /** The largest first, since peak memory is read after a process's first parse. */
  readonly tasks: Task[]
  readonly peaks: number[]
  fault?: string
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
      turns: MODES.map(() => []),
    })
    tasks.sort((a, b) => b.bytes - a.bytes)
  }
  return bytes
}

async function withProcess(
  suite: string,
  lane: Lane,
  mode: number,
  { quick, cpu }: Settings,
  work: (remote: Remote) => Promise<void>,
): Promise<void> {
  if (lane.fault !== undefined) return
  const remote = new Remote([...MODES[mode]!, ...(lane.contestant.nodeFlags ?? [])])
  try {
    await remote.call('enter', { suite, contestant: lane.contestant.name, quick, cpu })
    await work(remote)
  } catch (error) {
    lane.fault = (error as Error).message
  }
  await remote.stop()
}

async function time(remote: Remote, lane: Lane, tasks: readonly Task[], mode: number, plan: Plan): Promise<void> {
  const { once } = lane.contestant
  for (const task of tasks) {
    const run = await remote.call('firstRun', task.input)
    if (run.digest !== task.digest) throw new Error(`It gives the wrong value for ${task.input}.`)
    if (task === lane.tasks[0]) lane.peaks.push(run.peakBytes)
    if (once) task.turns[mode]!.push([run.sample])
  }
  if (once) return
  // Later inputs find most of the code optimised already.
  for (const [index, { input }] of tasks.entries())
    await remote.call('warmUp', { input, patienceMs: index === 0 ? plan.patienceMs : plan.patienceMs / 4 })
  for (const { input, turns } of tasks)
    for (let spent = 0; spent < plan.turns * plan.turnMs;) {
      const samples = await remote.call('turn', { input, milliseconds: plan.turnMs })
      turns[mode]!.push(samples)
      spent += Math.max(samples[0]!.milliseconds, plan.turnMs)
    }
}

function usualYardstick(lanes: readonly Lane[]): number {
  const samples = lanes.flatMap(({ tasks }) => tasks.flatMap(({ turns }) => turns.flat(2)))
  const readings = samples.flatMap(({ yardstick }) => yardstick ?? [])
  return readings.length === 0 ? 1 : quantile(readings, 0.5)
}

/** The times of the turns in the task's better mode. */
const bestTimes = ({ turns }: Task, usual: number): number[] =>
  turns
    .filter((mode) => mode.length > 0)
    .map((mode) => mode.map((samples) => timeOf(samples, usual)))
    .sort((a, b) => typicalTime(a) - typicalTime(b))[0] ?? []

/** A contestant that `isYardstick` takes the usual time by definition, so no chance of its own shifts the others. */
function standingOf({ contestant, tasks, peaks }: Lane, usual: number, isYardstick: boolean): Standing {
  const times = tasks.map((task) => (isYardstick ? [usual] : bestTimes(task, usual)))
  return {
    name: contestant.name,
    title: contestant.title ?? contestant.name,
    ours: contestant.ours ?? false,
    timings: Object.fromEntries(
      tasks.map(({ input, bytes }, index) => [input, { bytes, milliseconds: typicalTime(times[index]!) }]),
    ),
    peakBytes: quantile(peaks, 0.5),
    spread: times.every((turns) => turns.length > 1) ? quantile(times.map(spread), 0.5) : undefined,
  }
}

export async function runRace(suite: string, race: Race<unknown>, settings: Settings): Promise<Outcome> {
  const lanes = race.contestants
    .filter(({ name }) => settings.only?.includes(name) ?? true)
    .map((contestant): Lane => ({ contestant, tasks: [], peaks: [] }))
  const inputs = []
  for (const input of race.inputs)
    inputs.push({
      name: input.name,
      file: input.file ?? input.name,
      origin: input.origin,
      bytes: await assign(race, input, lanes, settings),
    })

  // In processes of their own, since bad input would teach the timed code's optimiser paths that it never takes.
  if (race.accepts || race.rejects)
    for (const lane of lanes) await withProcess(suite, lane, 0, settings, (remote) => remote.call('checkStrictness'))

  const base = settings.quick ? QUICK : FULL
  const more = race.rounds !== undefined && !settings.quick && { rounds: race.rounds, onceRounds: race.rounds }
  const plan = { ...base, ...more, turns: race.turns ?? base.turns }
  const names = inputs.map(({ name }) => name)
  for (let round = 0; round < plan.rounds; round++)
    for (const group of race.isolate ? names.map((name) => [name]) : [names])
      for (const lane of round % 2 === 0 ? lanes : [...lanes].reverse()) {
        const { once, rounds = plan.rounds } = lane.contestant
        const tasks = lane.tasks.filter(({ input }) => group.includes(input))
        if (tasks.length === 0 || round >= rounds || (once && round >= plan.onceRounds)) continue
        const mode = once ? 0 : round % MODES.length
        await withProcess(suite, lane, mode, settings, (remote) => time(remote, lane, tasks, mode, plan))
      }

  const usual = usualYardstick(lanes)
  return {
    inputs,
    standings: lanes
      .filter(({ fault }) => fault === undefined)
      .map((lane) => standingOf(lane, usual, race.paired === true && lane.contestant.name === race.baseline)),
    faults: lanes.flatMap(({ contestant, fault }) => (fault === undefined ? [] : `${contestant.name}: ${fault}`)),
  }
}
