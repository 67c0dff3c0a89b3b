import { availableParallelism, cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { buildBenchmarks } from './harness/build.js'
import { loadSuite, suiteNames } from './harness/discover.js'
import { markdown, verdictTable } from './harness/format.js'
import { hasReport, keepReport, publish } from './harness/publish.js'
import { runRace, type Settings } from './harness/race.js'
import { findingsOf, type Report } from './harness/report.js'
import type { Suite } from './harness/suite.js'

const USAGE = `Usage: npm run bench -- [SUITE...] [options]

  --only A,B   run only these contestants
  --quick      short rounds, for a rough figure
  --cpu        count processor time, for a machine that is busy with other work
  --write      rewrite the tables of docs/performance.md and draw docs/performance.svg
  --list       name the suites and their contestants`

const UNORDERED = 1000

function conditions({ quick, cpu }: Settings): string {
  const machine = `${cpus()[0]?.model.trim()}, ${availableParallelism()} cores, ${process.platform} ${process.arch}`
  const command = `npm run bench --${quick ? ' --quick' : ''}${cpu ? ' --cpu' : ''} --write`
  return `Measured by \`${command}\` with Node ${process.versions.node} on ${machine}.`
}

async function measure(name: string, suite: Suite<unknown>, settings: Settings): Promise<Report & { sound: boolean }> {
  const outcome = suite.race && (await runRace(name, suite.race, settings))
  const timed = suite.race && outcome && findingsOf(suite.race, outcome)
  const figures = settings.only ? undefined : await suite.figures?.()
  for (const fault of outcome?.faults ?? []) console.error(`FAILED ${fault}\n`)
  return {
    name,
    title: suite.title,
    order: suite.order ?? UNORDERED,
    conditions: conditions(settings),
    tables: [timed, figures].flatMap((part) => part?.tables ?? []),
    verdicts: [timed, figures].flatMap((part) => part?.verdicts ?? []),
    bars: timed?.bars ?? [],
    inputs: timed?.inputs ?? [],
    sound: !outcome?.faults.length,
  }
}

const contestantsOf = (suite: Suite<unknown>): string[] => suite.race?.contestants.map(({ name }) => name) ?? []

function requireKnown(kind: string, names: readonly string[], known: readonly string[]): void {
  const unknown = names.find((name) => !known.includes(name))
  if (unknown !== undefined)
    throw new Error(`There is no ${kind} "${unknown}". Choose from: ${[...new Set(known)].join(', ')}.`)
}

async function main(): Promise<void> {
  const flag = { type: 'boolean', default: false } as const
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: { type: 'string' }, quick: flag, cpu: flag, write: flag, list: flag, help: flag },
  })
  if (values.help) return console.log(USAGE)
  const only = values.only?.split(',')
  const all = suiteNames()
  const names = positionals.length > 0 ? positionals : all
  requireKnown('suite', names, all)
  if (values.write && only) throw new Error('--write needs every contestant. Leave out --only.')
  const unmeasured = values.write ? all.filter((name) => !names.includes(name) && !hasReport(name)) : []
  if (unmeasured.length > 0)
    throw new Error(`--write has no earlier figures for ${unmeasured.join(', ')}. Run them too.`)

  await buildBenchmarks()
  const suites = await Promise.all(names.map(async (name) => ({ name, suite: await loadSuite(name) })))
  suites.sort((a, b) => (a.suite.order ?? UNORDERED) - (b.suite.order ?? UNORDERED))
  if (values.list)
    return suites.forEach(({ name, suite }) => console.log(`${name}: ${contestantsOf(suite).join(', ')}`))
  requireKnown(
    'contestant',
    only ?? [],
    suites.flatMap(({ suite }) => contestantsOf(suite)),
  )

  const reports = []
  for (const { name, suite } of suites) {
    if (only && !contestantsOf(suite).some((contestant) => only.includes(contestant))) continue
    console.log(`## ${suite.title}\n`)
    const start = performance.now()
    const report = await measure(name, suite, { quick: values.quick, cpu: values.cpu, only })
    for (const table of report.tables) console.log(`${markdown(table)}\n`)
    console.log(`(${name}: ${Math.round((performance.now() - start) / 1000)} s)\n`)
    if (values.write && report.sound) keepReport(report)
    reports.push(report)
  }
  const verdicts = reports.flatMap((report) => report.verdicts)
  if (verdicts.length > 0) console.log(`## Targets\n\n${markdown(verdictTable(verdicts))}`)

  const unsound = reports.filter(({ sound }) => !sound).map(({ name }) => name)
  if (unsound.length > 0) throw new Error(`A contestant failed in ${unsound.join(', ')}.`)
  if (values.write) await publish(all)
}

await main().catch((error: Error) => {
  console.error(error.message)
  process.exitCode = 1
})
