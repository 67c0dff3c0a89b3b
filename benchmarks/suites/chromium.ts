// The do-style rows again in a browser, where compiled code reads the string itself and not a typed copy of it.

import { join } from 'node:path'
import { build } from 'esbuild'
import type { Browser, Page } from 'playwright-core'
import { withChromium } from '../harness/chromium.js'
import { digest } from '../harness/digest.js'
import { figure } from '../harness/format.js'
import { BUILD, STAGED } from '../harness/paths.js'
import { geometricMean, typicalTime } from '../harness/statistics.js'
import type { Figures, Input, Suite } from '../harness/suite.js'
import { schema } from './formats/inputs.js'
import { withoutPositions } from './javascript/acorn.js'
import { files as scripts } from './javascript/inputs.js'
import { files as documents } from './json/inputs.js'
import { stock } from './records.js'

/** Paths are relative to the repository. A module's default export is a grammar, or a function that parses. */
type Row = readonly [work: string, grammar: string, against: string, baseline: string, inputs: readonly Input<string>[]]

const ROWS: readonly Row[] = [
  ['ECMAScript 5', 'examples/javascript/grammar', 'acorn', 'benchmarks/suites/javascript/acorn', scripts],
  ['JSON', 'benchmarks/suites/json/do-inline', 'hand-written', 'benchmarks/suites/json/hand-written', documents],
  ['GraphQL', 'examples/graphql/do-style/grammar', 'its combinator twin', 'examples/graphql/grammar', [schema]],
  [
    'Records with `bind`',
    'benchmarks/suites/records/with-bind',
    '`seq`',
    'benchmarks/suites/records/with-seq',
    [stock],
  ],
]

const [WARM_UP_MS, TURN_MS, TURNS] = [1000, 100, 5]

/** What a page offers. `time` parses for so long, and gives the mean of one parse. */
declare const contestant: { load(text: string): string; time(milliseconds: number): number }

const programFor = (file: string): string => `
  import { compile, parseOrThrow } from 'fourfold'
  import given from ${JSON.stringify(file)}
  const compiled = typeof given === 'function' ? null : compile(given)
  const parse = compiled === null ? given : (text) => parseOrThrow(compiled, text)
  let input
  globalThis.contestant = {
    load: (text) => JSON.stringify(parse((input = text))),
    time(milliseconds) {
      const start = performance.now()
      let runs = 0
      for (; performance.now() - start < milliseconds; runs++) parse(input)
      return (performance.now() - start) / runs
    },
  }`

/** Each page has a context, and so a process, of its own. */
async function pageFor(browser: Browser, folder: string, path: string): Promise<Page> {
  const stdin = { contents: programFor(join(folder, `${path}.js`)), resolveDir: BUILD }
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, write: false, tsconfigRaw: {} })
  const page = await browser.newPage()
  await page.addScriptTag({ content: outputFiles[0]!.text })
  return page
}

/** For each page, its time for one parse of `text`. */
async function timesOn(pages: readonly Page[], text: string): Promise<number[]> {
  const timeOn = (page: Page, duration: number): Promise<number> => page.evaluate((ms) => contestant.time(ms), duration)
  const answers = new Set<string>()
  for (const page of pages) {
    answers.add(digest(withoutPositions(JSON.parse(await page.evaluate((given) => contestant.load(given), text)))))
    await timeOn(page, WARM_UP_MS)
  }
  if (answers.size > 1) throw new Error('The parsers disagree in Chromium.')
  const turns = pages.map((): number[] => [])
  for (let turn = 0; turn < TURNS; turn++)
    for (const [index, page] of pages.entries()) turns[index]!.push(await timeOn(page, TURN_MS))
  return turns.map(typicalTime)
}

async function measured(browser: Browser, [work, grammar, against, baseline, inputs]: Row): Promise<string[]> {
  const pages = [
    await pageFor(browser, BUILD, baseline),
    await pageFor(browser, STAGED, grammar),
    await pageFor(browser, BUILD, grammar),
  ]
  const times: number[][] = []
  for (const input of inputs) times.push(await timesOn(pages, await input.load({ quick: false })))
  for (const page of pages) await page.close()
  return [work, against, ...[1, 2].map((index) => figure(geometricMean(times.map((each) => each[0]! / each[index]!))))]
}

const figures = (): Promise<Figures> =>
  withChromium(async (browser) => {
    const rows: string[][] = []
    for (const row of ROWS) rows.push(await measured(browser, row))
    const head = [`In Chromium ${parseInt(browser.version())}`, 'Against', 'With the build step, ×', 'Without it, ×']
    return { tables: [{ head, rows }], verdicts: [] }
  })

export default { title: 'Do-style in a browser', order: 47, figures } satisfies Suite
