import { compile } from '../compile/index.js'
import type { Result } from '../core/errors/result.js'
import { nodeOf, parserOf } from '../core/graph/build.js'
import { createDocument, repair } from '../editor/index.js'
import { describeFix } from '../editor/repair/describe.js'
import { parallel, parseAll } from '../parallel/index.js'
import { parseAsync, parseEach } from '../stream/index.js'
import { uncompiled } from '../core/graph/copy.js'
import { TraceTree } from '../tools/trace/format-trace.js'
import { profiled } from '../tools/trace/profile.js'
import { trace } from '../tools/trace/trace.js'
import type { Call, Flags } from './call.js'
import { printDiagnostics, printErrors } from './errors.js'
import { MISUSE, REJECTED, type Status, Stop, SUCCESS } from './exit.js'
import { type Grammar, inputKindOf, loadGrammar } from './grammar.js'
import { InputFile } from './input.js'
import { jsonOf } from '../tools/json.js'
import { stderr, stdout } from './output.js'
import { showProgress, sizeOf } from './progress.js'
import { Stats } from './stats.js'
import { printTree } from './syntax-tree.js'
import { counted } from '../tools/counted.js'
import { profileTable } from './tables.js'

interface Job {
  readonly parser: Grammar
  readonly input: InputFile
  readonly options: { readonly source: string; readonly state: unknown }
  readonly flags: Flags
  readonly stats: Stats
  print(value: unknown, isIndented: boolean): void
  printDiagnostics(result: Result<unknown>): void
}

/** How a job ended, and how many values it found if there can be several. */
interface Ending {
  readonly ok: boolean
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
  job.printDiagnostics(result)
  if (result.ok) job.print(result.value, stdout.isTerminal)
  return { ok: result.ok }
}

async function all(job: Job): Promise<Ending> {
  const result = parseAll(job.parser, await readWhole(job), job.options)
  job.printDiagnostics(result)
  if (!result.ok) return { ok: false }
  showProgress('Listing the parses')
  for (const value of result.value) {
    job.print(value, false)
    if (stdout.isClosed) break
  }
  return { ok: true, found: counted(result.value.count, 'parse') }
}

async function each({ parser, input, options, flags, stats, print, printDiagnostics }: Job): Promise<Ending> {
  let items = 0
  let ok = true
  stats.begin('parse')
  for await (const result of parseEach(parser, input.chunks(), { ...options, keepGoing: flags['keep-going'] })) {
    printDiagnostics(result)
    if (result.ok) {
      items++
      print(result.value, false)
    } else ok = false
    if (stdout.isClosed) break
  }
  return { ok, found: counted(items, 'item') }
}

async function withEditor(job: Job): Promise<Ending> {
  const { parser, options, flags } = job
  const text = await readWhole(job)
  if (typeof text !== 'string') throw new Stop(MISUSE, '--repair and --tree are for text, and the grammar reads bytes')
  const document = createDocument(parser, text, options)
  const { result } = document
  const repaired = flags.tree || result.ok ? undefined : repair(parser, text, options)
  if (flags.repair && !result.ok) {
    const { errors } = repaired ?? document
    if (result.warnings !== undefined) printErrors(result.warnings, flags)
    printErrors(
      errors,
      flags,
      errors.map((error) => describeFix(error, text)),
    )
    stderr.flush()
  } else job.printDiagnostics(result)
  const valid = result.ok ? result : repaired?.repaired
  if (flags.tree) printTree(document.tree, text)
  else if (valid !== undefined) job.print(valid.value, stdout.isTerminal)
  return { ok: result.ok }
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
  const grammar = await loadGrammar(path, flags.stage ? 'always' : 'never')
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

  const job: Job = {
    parser,
    input,
    options: { source: input.name, state },
    flags,
    stats,
    print,
    printDiagnostics(result) {
      if (!result.ok) tree.flush()
      printDiagnostics(result, flags)
    },
  }
  const { ok, found } = await (flags.all ? all : flags.each ? each : flags.repair || flags.tree ? withEditor : one)(
    job,
  ).finally(async () => {
    await input.close()
    tree.flush()
  })
  const timings = flags.stats ? stats.lines(input.bytesRead, found) : []
  stdout.flush()
  stderr.say(...(profile === null ? [] : profileTable(profile.rules())), ...timings)
  return ok ? SUCCESS : REJECTED
}
