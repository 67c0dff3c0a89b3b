// Types into pages that the built command has written, opened from file://.

import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { eventually, useChromium } from './chromium.js'
import { ROOT, scratch } from './scratch.js'

const newPage = useChromium()
const { dir, write, grammar, run } = scratch()

let page
/** What no page may do: ask for anything but itself and its workers, complain, or open a dialog. */
let incidents

function build(name, ...args) {
  expect(run(...args, '-o', `${name}.html`)).toMatchObject({ status: 0 })
}

async function open(name, options = {}) {
  const url = pathToFileURL(join(dir, `${name}.html`)).href
  page = await newPage(options)
  incidents = []
  page
    .context()
    .on(
      'request',
      (request) => /^(blob|data):/.test(request.url()) || request.url() === url || incidents.push(request.url()),
    )
  page.on('console', (message) => incidents.push(message.text()))
  page.on('pageerror', (error) => incidents.push(error.message))
  page.on('dialog', (dialog) => (incidents.push(dialog.message()), dialog.dismiss()))
  await page.goto(url)
}

afterEach(async () => {
  await page.close()
  expect(incidents).toEqual([])
})

const texts = (selector) => () => page.locator(selector).allTextContents()
const shows = (selector, text) => eventually(texts(selector), [expect.stringContaining(text)])
const input = async () => (await texts('#editor .cm-line')()).join('\n')
const selected = () => page.evaluate('String(getSelection())')
const value = async () => (await texts('#value .cm-line')()).join('').replace(/\s/g, '')

async function retype(text) {
  await page.focus('#editor .cm-content')
  await page.keyboard.press('Control+a')
  await page.keyboard.type(text)
}

describe('ECMAScript', () => {
  beforeAll(() => {
    write('large.js', 'function f(a) {\n  return a + "text";\n}\n'.repeat(6500))
    const samples = [
      join(ROOT, 'examples/javascript/samples/queue.js'),
      join(ROOT, 'examples/javascript/samples/mistakes.js'),
      'large.js',
    ]
    build('js', join(ROOT, 'examples/javascript/grammar.ts'), ...samples.flatMap((path) => ['--sample', path]))
  })

  test('what is typed is highlighted, and a keyword is completed', async () => {
    await open('js')
    await retype('var a = "b" + 12 // c\nfunc')
    await eventually(texts('.cm-tooltip-autocomplete li'), ['function'])
    await page.click('.cm-tooltip-autocomplete li')
    await page.keyboard.type(' f() {}')
    expect(await input()).toBe('var a = "b" + 12 // c\nfunction f() {}')
    await eventually(texts('#editor .tok-keyword'), ['var', 'function'])
    expect(await texts('#editor :is(.tok-string, .tok-number, .tok-comment)')()).toEqual(['"b"', '12', '// c'])
  })

  test('errors are listed, the text after them is highlighted, and their fixes make it valid', async () => {
    await open('js')
    await page.selectOption('#samples', 'mistakes.js')
    await eventually(texts('.fix'), ['Insert ","', 'Insert ")"', 'Delete ")"'])
    await eventually(texts('#editor .tok-string2'), ['/^[A-M]/'])
    // One straight after another, so that the later ones have moved.
    await page.evaluate("document.querySelectorAll('.fix').forEach((fix) => fix.click())")
    await shows('#verdict', 'No errors')
    expect(await input()).toMatch(/"Earth",? ,?moons[^]*=== 0\)? \)?\{[^]*print\(describe\(planets\[i\]\)\);/)
    await page.selectOption('#samples', 'mistakes.js')
    await shows('#verdict', '3 errors')
  })

  test('the cursor picks a node, and a node selects its text', async () => {
    await open('js')
    await retype('f([1, 2]);\nif (x) y = {a: 1};')
    for (let step = 0; step < 6; step++) await page.keyboard.press('ArrowLeft')
    await eventually(texts('#tree [aria-selected=true] :is(.name, .preview)'), ['property', 'a: 1'])
    await page.click('#tree .name:text-is("array")')
    await page.keyboard.press('Enter')
    await eventually(selected, '[1, 2]')
    await page.focus('[role=tree]')
    for (const key of ['ArrowDown', 'ArrowDown', 'Enter']) await page.keyboard.press(key)
    await eventually(selected, '2')
    await page.focus('[role=tree]')
    for (const key of ['ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key)
    await eventually(texts('#tree [aria-expanded=false] .name'), ['array'])
  })

  test('the trace, the diagrams and a random input, by keyboard', async () => {
    await open('js')
    await retype('a = 1; while (b) {}')
    await page.focus('#tab-tree')
    for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key)
    await shows('#trace pre', 'while statement 1:8')
    expect((await texts('#trace pre')())[0]).not.toContain('"a = 1; "')
    for (const key of ['ArrowRight', 'ArrowRight']) await page.keyboard.press(key)
    await eventually(texts('#diagrams h2'), expect.arrayContaining(['if statement']))
    await page.click('#diagrams svg a:has-text("if statement")')
    expect(await texts('#diagrams section:focus h2')()).toEqual(['if statement'])
    await retype('(')
    await shows('#verdict', '1 error')
    await page.press('#random', 'Enter')
    await shows('#verdict', 'No errors')
  })

  test('a block is folded', async () => {
    await open('js')
    await page.click('.fold.open')
    await eventually(async () => (await input()).split('\n')[2], 'function Queue(before) {…}')
  })

  test('in 250 kB only what is on view is drawn, and typing at the end is highlighted', async () => {
    await open('js')
    await page.selectOption('#samples', 'large.js')
    await page.press('#editor .cm-content', 'Control+End')
    await page.keyboard.type('throw 77')
    await eventually(texts('#editor .tok-number'), ['77'])
    await eventually(texts('#tree [aria-selected=true] .preview'), ['77'])
    expect(await page.locator('#editor .tok-keyword, [role=treeitem]').count()).toBeLessThan(400)
    await page.click('#tree .more')
    await eventually(texts('#tree .more'), ['6,301 more…', '100 more…'])
  })

  test('it follows the colour scheme, and fits a narrow window', async () => {
    await open('js', { colorScheme: 'dark', viewport: { width: 340, height: 700 } })
    await shows('#verdict', 'No errors')
    const paper = () => page.evaluate('getComputedStyle(document.body).backgroundColor')
    expect(await paper()).toBe('rgb(20, 24, 30)')
    await page.emulateMedia({ colorScheme: 'light' })
    expect(await paper()).toBe('rgb(255, 255, 255)')
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(340)
  })
})

test('the switch runs each engine, also on a grammar that is compiled already', async () => {
  grammar('times.js', "export default P.compile(P.choice(P.natural, P.seq(P.natural, P.char(':'), P.natural)))")
  build('times', 'times.js')
  await open('times')
  await page.click('#tab-value')
  await retype('4:5')
  const time = expect.stringMatching(/^[\d.]+ (µs|ms)$/)
  const rejection = expect.stringMatching(/^✗ [\d.]+ (µs|ms)$/)
  await eventually(texts('.time'), [rejection, rejection, time])
  await shows('#value .note', 'The compiled engine rejected')
  await page.check('[value=parallel]')
  await eventually(value, '[4,":",5]')
  await page.press('[value=parallel]', 'ArrowRight')
  await shows('#value .note', 'The core engine rejected')
  await page.click('#tab-lint')
  await eventually(texts('#lint h3, #badge-lint'), ['1', expect.stringContaining('outside every named rule')])
})

test('an ambiguous grammar under parallel shows its readings', async () => {
  grammar(
    'sums.js',
    `const token = P.lexeme(P.spaces)
    const sum = P.rule('sum', () => P.choice(P.seq(sum.thenSkip(token(P.char('-'))), sum), token(P.natural)))
    export default P.parallel(sum)`,
  )
  build('sums', 'sums.js')
  await open('sums')
  await retype('1 - 2 - 3')
  await eventually(texts('#editor .tok-number, #badge-readings'), ['1', '2', '3', '2'])
  await eventually(texts('#tree .name'), ['root', ...Array(5).fill('sum')])
  await page.click('#tab-readings')
  await eventually(async () => (await texts('#readings .card')()).sort(), ['[1,[2,3]]', '[[1,2],3]'])
  await page.click('#tab-trace')
  await shows('#trace pre', '∥ sum 1:1 ✓ "1 - 2 - 3"')
})

test('samples, names, values and messages stay text', async () => {
  const markup = '</script><!--<script>alert(1)</script><img src=x onerror=alert(2)>'
  const sample = `${markup}\u2028\0\x1b\r$& end`
  write('<b>.txt', sample)
  grammar(
    'markup.js',
    `const markup = ${JSON.stringify(markup)}
    const all = P.rule(markup, () => P.choice(P.string('!'), P.string('!' + markup), P.regex(/[^]*/)))
    export default P.filter(all, (text) => text !== 'bad', markup)`,
  )
  build('markup', 'markup.js', '--sample', '<b>.txt', '--title', `</title>${markup}`)
  await open('markup')
  await eventually(texts('h1, #samples :checked, #tree .name'), [`</title>${markup}`, '<b>.txt', 'root', markup])
  await page.click('#tab-value')
  await eventually(async () => (await texts('#value .cm-line')()).map((line) => JSON.parse(line)), [sample])
  for (const [tab, part] of [
    ['trace', 'pre'],
    ['diagrams', 'h2 >> nth=-1'],
    ['lint', 'h3'],
  ]) {
    await page.click(`#tab-${tab}`)
    // A diagram cuts a long name short.
    await shows(`#${tab} ${part}`, tab === 'diagrams' ? markup.slice(0, 60) : markup)
  }
  await retype('bad')
  await shows('.problem', markup)
  expect(await page.locator('b, img[src=x], main script').count()).toBe(0)
})

describe('a faulty grammar', () => {
  beforeAll(() => {
    grammar(
      'faulty.js',
      `export default P.regex(/\\w*/).map((word) => {
        if (word === 'throw') throw new RangeError('on <purpose>')
        while (word === 'spin');
        return word
      })`,
    )
    build('faulty', 'faulty.js')
  })

  test.each([
    ['throw', 'The grammar threw RangeError: on <purpose>'],
    ['spin', 'had not finished after 5 seconds'],
  ])('"%s" shows a message, and the page recovers', async (word, message) => {
    await open('faulty')
    await page.click('#tab-value')
    await retype(word)
    await shows('.problem', message)
    await shows('#value .failure', message)
    await page.keyboard.type('s')
    await shows('#verdict', 'No errors')
    await eventually(value, `"${word}s"`)
  })
})
