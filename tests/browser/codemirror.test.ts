// The built extension in a user's own editor, where it parses on the page's thread.

import { build } from 'esbuild'
import { eventually, useChromium } from './chromium.js'
import { ROOT } from './scratch.js'

const PROGRAM = `
  import { foldGutter, HighlightStyle, syntaxHighlighting } from '@codemirror/language'
  import { Compartment } from '@codemirror/state'
  import { EditorView } from '@codemirror/view'
  import { tags } from '@lezer/highlight'
  import * as P from 'fourfold'
  import { languageSupport } from 'fourfold/codemirror'

  const space = P.whiteSpace(P.space, P.lineComment('#'))
  const [token, symbol] = [P.lexeme(space), P.symbol(space)]
  const name = P.rule('name', () => token(P.identifier({ reserved: ['let'] })))
  const statement = P.rule('statement', () => P.gen(function* () {
    if (yield* P.optional(symbol('{'))) return yield* P.many(statement).thenSkip(symbol('}'))
    yield* token(P.keyword('let'))
    const id = yield* name
    if (id === 'boom') throw new Error('boom')
    if (id === 'old') yield* P.warn('that name is outdated')
    yield* symbol('=')
    window.values.push(yield* token(P.choice(P.natural, P.stringLiteral())))
    yield* symbol(';')
  }))

  window.values = []
  const theme = new Compartment()
  const view = (window.view = new EditorView({
    parent: document.body,
    doc: '{\\n  let a = 1; # note\\n}\\n',
    extensions: [
      foldGutter(),
      theme.of([]),
      languageSupport(space.skipThen(P.many(statement)), { tags: { name: tags.definition(tags.typeName) } }),
    ],
  }))
  const style = HighlightStyle.define(['keyword', 'typeName', 'literal', 'comment'].map((name) => ({ tag: tags[name], class: name })))
  window.restyle = () => view.dispatch({ effects: theme.reconfigure(syntaxHighlighting(style)) })`

const newPage = useChromium()
let script, page, errors

beforeAll(async () => {
  const stdin = { contents: PROGRAM, resolveDir: ROOT }
  script = (await build({ stdin, bundle: true, write: false, tsconfigRaw: {} })).outputFiles[0].text
})

beforeEach(async () => {
  page = await newPage()
  errors = []
  page.on('pageerror', (error) => errors.push(error.message))
  page.on('console', (message) => errors.push(message.text()))
  await page.addScriptTag({ content: script })
  await page.evaluate('view.focus(), view.dispatch({ selection: { anchor: view.state.doc.length } })')
})

afterEach(async () => {
  await page.close()
  expect(errors).toEqual([])
})

const texts = (selector) => () => page.locator(selector).allTextContents()

test("it has colours with no theme, and takes those of the user's", async () => {
  expect(await texts('.cm-line span')()).toEqual(['let', 'a', '1', '# note'])
  await page.evaluate('restyle()')
  const found = await Promise.all(['.keyword', '.typeName', '.literal', '.comment'].map((name) => texts(name)()))
  expect(found).toEqual([['let'], ['a'], ['1'], ['# note']])
})

test("the user's fold gutter has its marker at once", async () => {
  await page.click('[title="Fold line"]')
  expect(await texts('.cm-line')()).toEqual(['{…}', ''])
})

test('an error has its fix as an action, and a warning is shown as one', async () => {
  await page.keyboard.type('let old = 2; let b 33;')
  await page.hover('.cm-lintRange-error')
  await page.click('.cm-diagnosticAction:text(\'Insert "="\')')
  await eventually(() => page.locator('.cm-lintRange-error').count(), 0)
  expect(await page.evaluate('view.state.doc.line(4).text')).toMatch(/^let old = 2; let b ?= ?33;$/)
  expect(await page.locator('.cm-lintRange-warning').count()).toBe(1)
})

test('an edit makes no repair, and the colours after its error stay', async () => {
  const [values, keywords] = await page.evaluate(`restyle()
    values.length = 0
    for (const char of 'let x = ') view.dispatch({ changes: { from: view.state.doc.line(1).to - 1, insert: char } })
    ;[[...values], document.querySelectorAll('.cm-line:nth-child(2) .keyword').length]`)
  // Only a repair would have made up a value for x.
  expect(values).toEqual([])
  expect(keywords).toBe(1)
  await eventually(() => page.evaluate('values.length > 0'), true)
  await eventually(texts('.keyword'), ['let', 'let'])
})

test('a grammar that throws leaves the editor working', async () => {
  await page.evaluate('restyle()')
  await page.keyboard.type('let boom')
  await eventually(() => page.locator('.cm-lintPoint-error').count(), 1)
  await page.keyboard.type('s = "x";')
  await eventually(texts('.literal'), ['1', '"x"'])
  await eventually(() => page.locator('.cm-lintPoint-error, .cm-lintRange-error').count(), 0)
})
