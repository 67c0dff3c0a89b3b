// Typing into a large file in Chromium: in the playground, and in an editor that parses on the page's own thread.

import { execFileSync } from 'node:child_process'
import { readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import type { Browser, Page } from 'playwright-core'
import { withChromium } from '../harness/chromium.js'
import { figure } from '../harness/format.js'
import { packagePath } from '../harness/inputs.js'
import { BUILD, ROOT, STAGED } from '../harness/paths.js'
import type { Figures, Suite } from '../harness/suite.js'

const SAMPLE = 'jquery/dist/jquery.js'
const PAGE = join(BUILD, 'playground.html')

/** It is broken for most of the time that it takes to type. */
const TYPED = 'if ( total > 10 ) { return "many" + names[ total - 1 ]; } '.repeat(2)
const KEY_MS = 80

/** From each key to the first task after the next frame. */
const WATCH = `window.delays = []
  addEventListener('keydown', ({ timeStamp }) =>
    requestAnimationFrame(() => setTimeout(() => delays.push(performance.now() - timeStamp))), true)`

async function typedInto(page: Page, editor: string): Promise<string[]> {
  await page.focus(`${editor} .cm-content`)
  // To a statement half way down, inside the function that holds the whole library.
  await page.keyboard.press('Control+f')
  await page.keyboard.type('function manipulationTarget')
  for (const key of ['Enter', 'Escape', 'ArrowLeft']) await page.keyboard.press(key)
  await page.waitForTimeout(3000)
  await page.evaluate(WATCH)
  await page.keyboard.type(TYPED, { delay: KEY_MS })
  // The run counts only if the highlighting has kept up.
  await page.waitForSelector(`${editor} .cm-line span:text-is('"many"') >> nth=1`)
  const delays = ((await page.evaluate('delays')) as number[]).sort((a, b) => a - b)
  await page.close()
  return [0.5, 0.95, 1].map((share) => figure(delays[Math.ceil(share * delays.length) - 1]!))
}

async function inPlayground(browser: Browser): Promise<string[]> {
  const command = [join(ROOT, 'dist/esm/cli/bin.js'), 'playground', join(ROOT, 'examples/javascript/grammar.ts')]
  execFileSync(process.execPath, [...command, '--sample', packagePath(SAMPLE), '-o', PAGE], { stdio: 'pipe' })
  const page = await browser.newPage()
  await page.goto(pathToFileURL(PAGE).href)
  await page.waitForSelector('#verdict.valid')
  return typedInto(page, '#editor')
}

async function inEditor(browser: Browser): Promise<string[]> {
  const contents = `
    import { searchKeymap } from '@codemirror/search'
    import { EditorView, keymap } from '@codemirror/view'
    import { languageSupport } from 'fourfold/codemirror'
    import grammar from ${JSON.stringify(join(STAGED, 'examples/javascript/grammar.js'))}
    const doc = ${JSON.stringify(readFileSync(packagePath(SAMPLE), 'utf8'))}
    new EditorView({ parent: document.body, doc, extensions: [keymap.of(searchKeymap), languageSupport(grammar)] })`
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: BUILD },
    bundle: true,
    write: false,
    tsconfigRaw: {},
  })
  const page = await browser.newPage()
  await page.addScriptTag({ content: outputFiles[0]!.text })
  return typedInto(page, 'body')
}

const figures = (): Promise<Figures> =>
  withChromium(async (browser) => {
    const size = Math.round(statSync(packagePath(SAMPLE)).size / 1000)
    const head = [
      `From a key to its frame, in ${size} kB of jQuery`,
      'Median, ms',
      '95th percentile, ms',
      'Longest, ms',
    ]
    const rows = [
      ['The playground', ...(await inPlayground(browser))],
      ['`languageSupport`', ...(await inEditor(browser))],
    ]
    return { tables: [{ head, rows }], verdicts: [] }
  })

export default { title: 'Typing in a browser', order: 420, figures } satisfies Suite
