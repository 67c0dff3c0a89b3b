import { compile } from '../compile/index.js'
import type { Failure } from '../core/errors/result.js'
import { nodeOf, parserOf } from '../core/graph/build.js'
import { parallel, parseAll } from '../parallel/index.js'
import { parseAsync, parseEach } from '../stream/index.js'
import { uncompiled } from '../core/graph/copy.js'
import { TraceTree } from '../tools/trace/format-trace.js'
import { profiled } from '../tools/trace/profile.js'
import { trace } from '../tools/trace/trace.js'
import type { Call, Flags } from './call.js'
import { printErrors } from './errors.js'
import { REJECTED, type Status, Stop, SUCCESS } from './exit.js'
import { type Grammar, inputKindOf, loadGrammar } from './grammar.js'
import { InputFile } from './input.js'
import { jsonOf } from './json.js'
import { stderr, stdout } from './output.js'
import { showProgress, sizeOf } from './progress.js'
import { Stats } from './stats.js'
import { counted, profileTable } from './tables.js'

interface Job {
  readonly parser: Grammar
  readonly input: InputFile
  readonly options: { readonly source: string; readonly state: unknown }
  readonly stats: Stats
  print(value: unknown, isIndented: boolean): void
}

/** How a job ended, and how many values it found if there can be several. */
interface Ending {
  readonly failure?: Failure
  readonly found?: string
}

async function readWhole({ input, stats }: Job): Promise<string | Uint8Array> {
  stats.begin('read')
  const whole = await input.whole()
  showProgress(`Parsing ${sizeOf(input.bytesRead)}`)
  stats.begin('parse')
  return whole
}

async function one(job: Job): Promise<Ending> {
  const result = await parseAsync(job.parser, await readWhole(job), job.options)
  if (!result.ok) return { failure: result }
  job.print(result.value, stdout.isTerminal)
  return {}
}

async function all(job: Job): Promise<Ending> {
  const result = parseAll(job.parser, await readWhole(job), job.options)
  if (!result.ok) return { failure: result }
  showProgress('Listing the parses')
  for (const value of result.value) {
    job.print(value, false)
    if (stdout.isClosed) break
  }
  return { found: counted(result.value.count, 'parse') }
}

async function each({ parser, input, options, stats, print }: Job): Promise<Ending> {
  let items = 0
  stats.begin('parse')
  for await (const result of parseEach(parser, input.chunks(), options)) {
    if (!result.ok) return { failure: result, found: counted(items, 'item') }
    items++
    print(result.value, false)
    if (stdout.isClosed) break
  }
  return { found: counted(items, 'item') }
}

function onEngine(grammar: Grammar, { engine, all, trace, profile }: Flags): Grammar {
  if (all) return grammar
  if (engine === 'parallel') return parallel(grammar)
  return engine === 'core' || trace || profile ? parserOf(uncompiled(nodeOf(grammar))) : compile(grammar)
}

function writeTraceLine(line: string): void {
  stderr.write(`${line}\n`)
  if (stderr.isTerminal) stderr.flush()
  // The parse that someone traces may well be one that never ends.
  if (stderr.isClosed) throw new Stop(SUCCESS, 'the reader of the trace has gone')
}

export async function parseCommand({ grammar: path, file, state, flags }: Call): Promise<Status> {
  const stats = new Stats()
  if (flags.stats) stats.watchCharts()
  const grammar = await loadGrammar(path)
  const input = new InputFile(file, inputKindOf(grammar, state), flags)
  let parser = onEngine(grammar, flags)
  const profile = flags.profile ? profiled(nodeOf(parser)) : null
  if (profile !== null) parser = parserOf(profile.node)
  const tree = new TraceTree(writeTraceLine)
  if (flags.trace) parser = trace(parser, (event) => tree.add(event))

  function print(value: unknown, isIndented: boolean): void {
    if (flags.stats) stats.begin('print')
    stderr.flush()
    for (const piece of jsonOf(value, isIndented)) {
      stdout.write(piece)
      if (stdout.isClosed) return
    }
    stdout.write('\n')
    if (flags.trace || stdout.isTerminal) stdout.flush()
    if (flags.stats) stats.begin('parse')
  }

  const job = { parser, input, options: { source: input.name, state }, stats, print }
  const { failure, found } = await (flags.all ? all : flags.each ? each : one)(job).finally(async () => {
    await input.close()
    tree.flush()
  })
  const timings = flags.stats ? stats.lines(input.bytesRead, found) : []
  stdout.flush()
  if (failure !== undefined) printErrors(failure.errors, flags)
  stderr.say(...(profile === null ? [] : profileTable(profile.rules())), ...timings)
  return failure === undefined ? SUCCESS : REJECTED
}
