// Opening a document, typing in it and completing. A keystroke's time includes making the new text.

import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { figure, size } from '../harness/format.js'
import { seeded } from '../harness/random.js'
import { typicalTime } from '../harness/statistics.js'
import type { Figures, Suite, Verdict } from '../harness/suite.js'
import { ECMASCRIPT, JSON_TEXT, type Language, PYTHON, UNSTAGED } from './editor/languages.js'
import { type Editable, openInLezer } from './editor/lezer.js'

const [SMALL, LARGE] = [100_000, 1_000_000]
/** In milliseconds, for each figure. */
const PATIENCE = 700

/** The median time of `work`, without the first third of its runs, which warm it up. */
function timeOf(work: (round: number) => unknown, least = 6): number {
  const times: number[] = []
  for (const began = performance.now(); times.length < least || performance.now() - began < PATIENCE;) {
    const start = performance.now()
    work(times.length)
    times.push(performance.now() - start)
  }
  return typicalTime(times.slice(times.length / 3))
}

/** Types `key` at one seeded place after another, and takes it back. Only the first of the two is timed. */
function keystroke<D extends Editable>(
  opened: D,
  places: readonly number[],
  key: string,
  use: (edited: D) => unknown,
): number {
  const random = seeded(15)
  const times: number[] = []
  let document = opened
  timeOf(() => {
    const at = random.pick(places)
    const start = performance.now()
    const edited = document.edit(at, at, key) as D
    use(edited)
    times.push(performance.now() - start)
    document = edited.edit(at, at + key.length, '') as D
  }, 15)
  return typicalTime(times.slice(times.length / 3))
}

function memoryOf(make: () => unknown): number {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc') as () => void
  const used = (): number => (collect(), process.memoryUsage().heapUsed)
  const kept = [make()]
  const before = used()
  kept.pop()
  return before - used()
}

const placesIn = (text: string, pattern: RegExp): number[] => [...text.matchAll(pattern)].map(({ index }) => index)

/** A stray bracket at the end of a line of code breaks the text in each of the languages. */
const LINE_END = /(?<=\n *(?:return|"mag":) [\w.]+)(?=[;,\n])/g

const ms = (time: number): string => `${figure(time)} ms`
const times = (ratio: number): string => `${figure(ratio)} ×`

async function measure(language: Language) {
  const { compile, parse } = await import('fourfold')
  const { complete, createDocument } = await import('fourfold/editor')
  const grammar = (await language.grammar()).default
  const [small, large] = [SMALL, LARGE].map(language.ofSize) as [string, string]
  const open = timeOf(() => createDocument(grammar, large), 3)
  const document = createDocument(grammar, large)
  const [inWord, lineEnds] = [placesIn(large, language.inWord), placesIn(large, LINE_END)]
  if (!document.result.ok || document.edit(lineEnds[0]!, lineEnds[0]!, ')').result.ok)
    throw new Error(`The ${language.name} text must be valid, and invalid with a stray bracket.`)
  const compiled = compile(grammar)
  const cursor = placesIn(small, language.inWord).at(-1)!
  return {
    name: language.name,
    open,
    result: keystroke(document, inWord, 'q', ({ result }) => result),
    smallResult: keystroke(
      createDocument(grammar, small),
      placesIn(small, language.inWord),
      'q',
      ({ result }) => result,
    ),
    tree: keystroke(document, inWord, 'q', ({ tree }) => tree.children),
    brokenTree: keystroke(document, lineEnds, ')', ({ tree }) => tree.children),
    memory: memoryOf(() => createDocument(grammar, large)) / large.length,
    smallMemory: memoryOf(() => createDocument(grammar, small)) / small.length,
    complete: timeOf(() => complete(grammar, small, cursor)),
    parse: timeOf(() => parse(compiled, small)),
  }
}

function measureLezer() {
  const text = ECMASCRIPT.ofSize(LARGE)
  const opened = openInLezer(text)
  return {
    open: timeOf(() => openInLezer(text), 3),
    tree: keystroke(opened, placesIn(text, ECMASCRIPT.inWord), 'q', () => {}),
    brokenTree: keystroke(opened, placesIn(text, LINE_END), ')', () => {}),
  }
}

const atLeast = (work: string, ratio: number, bound: number): Verdict => ({
  work,
  target: `≥ ${bound} ×`,
  measured: times(ratio),
  met: ratio >= bound,
})
const atMost = (work: string, ratio: number, bound: number): Verdict => ({
  work,
  target: `≤ ${bound} ×`,
  measured: times(ratio),
  met: ratio <= bound,
})

export default {
  title: 'Documents of 1 MB: opening, typing and completing',
  order: 410,
  async figures(): Promise<Figures> {
    const all = []
    for (const language of [ECMASCRIPT, JSON_TEXT, PYTHON, UNSTAGED]) all.push(await measure(language))
    const [ours, lezer] = [all[0]!, measureLezer()]
    const typing = {
      head: ['Grammar', 'Open', 'Key to result', 'The same in 100 kB', 'Key to tree', 'Key to broken tree', 'Memory'],
      rows: [
        ...all.map((row) => [
          row.name,
          ...[row.open, row.result, row.smallResult, row.tree, row.brokenTree].map(ms),
          size(row.memory * LARGE),
        ]),
        ['Lezer, JavaScript', ms(lezer.open), '', '', ms(lezer.tree), ms(lezer.brokenTree), ''],
      ],
    }
    const completing = {
      head: ['Grammar', 'complete, near the end of 100 kB', 'One compiled parse'],
      rows: all.map((row) => [row.name, ms(row.complete), ms(row.parse)]),
    }
    const verdicts = [
      atLeast('Opening a document, speed against Lezer', lezer.open / ours.open, 2),
      atMost('A keystroke in valid text, time against Lezer', ours.tree / lezer.tree, 1),
      atMost('A keystroke in broken text, time against Lezer', ours.brokenTree / lezer.brokenTree, 1),
      ...all
        .slice(0, 3)
        .flatMap(({ name, ...row }) => [
          atLeast(`${name}: a keystroke, speed against opening`, row.open / row.result, 100),
          atMost(`${name}: a keystroke in ten times the file`, row.result / row.smallResult, 2),
          atMost(`${name}: memory for each character in ten times the file`, row.memory / row.smallMemory, 1.25),
          atMost(`${name}: complete, time against a compiled parse`, row.complete / row.parse, 2),
        ]),
    ]
    return { tables: [typing, completing], verdicts }
  },
} satisfies Suite
