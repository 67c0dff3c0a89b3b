import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { BuildFailure, BuildResult } from 'esbuild'
import { pageOf } from '../../playground/html.js'
import type { Sample } from '../../playground/protocol.js'
import { SOURCE_FILE } from '../../plugin/hosts/source-maps.js'
import type { Call, Flags } from '../call.js'
import { type Status, Stop, SUCCESS } from '../exit.js'
import { checkOutput, writeOutput } from '../files.js'
import { checkGrammarFile, notAModule } from '../grammar.js'
import { InputFile } from '../input.js'
import { stderr } from '../output.js'
import { sizeOf } from '../progress.js'
import { esbuildFor, failureOf, optionsFor, PACKAGE_ROOT } from './bundle.js'
import { noticeOf, noticesFor } from './notices.js'
import { tryWorker } from './trial.js'

/** They go by their file names alone, since the page is made to be published. */
async function samplesOf(flags: Flags): Promise<Sample[]> {
  const samples: Sample[] = []
  for (const path of flags.sample ?? []) {
    const file = new InputFile(path, 'text', flags)
    const name = path === '-' ? 'sample' : basename(path)
    let unique = name
    for (let count = 2; samples.some((sample) => sample.name === unique); count++) unique = `${name} (${count})`
    samples.push({ name: unique, text: (await file.whole()) as string })
  }
  return samples
}

const prebuilt = (name: string): string => readFileSync(join(PACKAGE_ROOT, 'dist/playground', name), 'utf8')

async function writePage({ errors, outputFiles, metafile }: BuildResult, samples: Sample[], call: Call): Promise<void> {
  const { grammar, state, flags } = call
  if (errors.length > 0) throw failureOf(grammar, errors)
  const worker = outputFiles![0]!.text
  await tryWorker(worker, { state, samples: [] }, grammar)
  const bundled = Object.entries(Object.values(metafile!.outputs)[0]!.inputs).filter(([, use]) => use.bytesInOutput > 0)
  const notices = {
    ...Object.fromEntries([noticeOf(PACKAGE_ROOT)]),
    ...(JSON.parse(prebuilt('notices.json')) as Record<string, string>),
    ...noticesFor(bundled.map(([file]) => resolve(file))),
  }
  const page = pageOf({
    title: flags.title ?? basename(grammar),
    contents: { worker, samples, state, keepsCrlf: flags['keep-crlf'] ?? false },
    notices,
    script: prebuilt('page.iife.js'),
    digestOf: (script) => createHash('sha256').update(script).digest('base64'),
  })
  writeOutput(flags.output!, page, call, Object.keys(metafile!.inputs))
  if (flags.output !== '-') stderr.say(`Wrote ${flags.output} (${sizeOf(Buffer.byteLength(page))}).`)
}

export async function playgroundCommand(call: Call): Promise<Status> {
  const { grammar, flags } = call
  checkGrammarFile(grammar)
  if (!SOURCE_FILE.test(grammar)) throw notAModule(grammar)
  checkOutput(flags.output!, call)
  const samples = await samplesOf(flags)
  const esbuild = esbuildFor(grammar)
  const options = optionsFor(grammar, flags.sample ?? [])
  if (!flags.watch) {
    const result = await esbuild.build(options).catch((error: BuildFailure) => {
      throw error.errors === undefined ? error : failureOf(grammar, error.errors)
    })
    await writePage(result, samples, call)
    return SUCCESS
  }

  async function rewrite(result: BuildResult): Promise<void> {
    try {
      await writePage(result, await samplesOf(flags), call)
    } catch (error) {
      stderr.say(...(error instanceof Stop ? error.lines() : [`fourfold: ${String(error)}`]))
    }
    stderr.say('Watching for changes. Press Ctrl-C to stop.')
    stderr.flush()
  }
  options.plugins!.push({ name: 'rewrite', setup: (build) => build.onEnd(rewrite) })
  await (await esbuild.context(options)).watch()
  return new Promise(() => {})
}
