// Run as a program, with a language's key or `lezer`. It prints its timings as JSON. Each has a process of its own, as in
// an editor, since V8 tunes the shared code to the grammars that it has seen.

import { seeded } from '../../harness/random.js'
import { typicalTime } from '../../harness/statistics.js'
import { type Language, LANGUAGES } from './languages.js'
import { type Editable, openInLezer } from './lezer.js'

const [SMALL, LARGE] = [100_000, 1_000_000]
/** In milliseconds, for each figure. */
const PATIENCE = 1000
const [FEW_EDITS, MANY_EDITS] = [200, 1000]

/** `work` gives its own time. The first third of the runs warm it up. */
function medianOf(work: () => number, least: number): number {
  const times: number[] = []
  // Or the garbage of one figure would be charged to the next.
  gc!()
  for (const began = performance.now(); times.length < least || performance.now() - began < PATIENCE;)
    times.push(work())
  return typicalTime(times.slice(times.length / 3))
}

function once(work: () => unknown): number {
  const start = performance.now()
  work()
  return performance.now() - start
}

/** The first round is for V8 to optimise the code that the grammar is compiled to. */
const timeOf = (work: () => unknown): number => [2, 6].map((least) => medianOf(() => once(work), least))[1]!

/** Types `key` at one seeded place after another, and takes it back. Only the first of the two is timed. */
function keystroke<D extends Editable>(opened: D, places: number[], key: string, use?: (edited: D) => unknown): number {
  const random = seeded(15)
  let document = opened
  return medianOf(() => {
    const at = random.pick(places)
    const time = once(() => {
      document = document.edit(at, at, key) as D
      use?.(document)
    })
    document = document.edit(at, at + key.length, '') as D
    return time
  }, 15)
}

/** Does no more than any parser of a string must: V8 joins the pieces when a character is first read. */
function unparsed(text: string): Editable {
  if (Number.isNaN(text.charCodeAt(0))) throw new Error('The text is empty.')
  return { edit: (from, to, insert) => unparsed(text.slice(0, from) + insert + text.slice(to)) }
}

function memoryOf(make: () => unknown): number {
  // V8 drops unused code only after several collections.
  function used(): number {
    for (let round = 0; round < 8; round++) gc!()
    return process.memoryUsage().heapUsed
  }
  const kept = [make()]
  const before = used()
  kept.pop()
  return before - used()
}

const placesIn = (text: string, pattern: RegExp): number[] => [...text.matchAll(pattern)].map(({ index }) => index)

const STRAYS = [')', '"']

/** Either stray at the end of a line of code breaks the text in each of the languages. */
const LINE_END = /(?<=\n *(?:return|"mag":) [\w.]+)(?=[;,\n])/g

async function measure(language: Language) {
  const { compile, parse } = await import('fourfold')
  const { complete, createDocument } = await import('fourfold/editor')
  const grammar = (await language.grammar()).default
  const [small, large] = [SMALL, LARGE].map(language.ofSize) as [string, string]
  const [inWord, inSmallWord] = [placesIn(large, language.inWord), placesIn(small, language.inWord)]
  const completing = timeOf(() => complete(grammar, small, inSmallWord.at(-1)!))
  const open = timeOf(() => createDocument(grammar, large))
  const document = createDocument(grammar, large)
  const lineEnds = placesIn(large, LINE_END)
  if (!document.result.ok || STRAYS.some((stray) => document.edit(lineEnds[0]!, lineEnds[0]!, stray).result.ok))
    throw new Error(`The ${language.name} text must be valid, and invalid with a stray character.`)

  function afterEdits(count: number): unknown {
    const random = seeded(15)
    let edited = createDocument(grammar, small)
    for (let done = 0; done < count; done += 2) {
      const at = random.pick(inSmallWord)
      edited = edited.edit(at, at, done % 4 === 0 ? 'q' : '"').edit(at, at + 1, '')
    }
    return edited
  }

  const compiled = compile(grammar)
  return {
    open,
    result: keystroke(document, inWord, 'q', ({ result }) => result),
    smallResult: keystroke(createDocument(grammar, small), inSmallWord, 'q', ({ result }) => result),
    copy: keystroke(unparsed(large), inWord, 'q'),
    tree: keystroke(document, inWord, 'q', ({ tree }) => tree.children),
    brokenTrees: STRAYS.map((stray) => keystroke(document, lineEnds, stray, ({ tree }) => tree.children)),
    memory: memoryOf(() => createDocument(grammar, large)) / large.length,
    smallMemory: memoryOf(() => createDocument(grammar, small)) / small.length,
    growth: memoryOf(() => afterEdits(MANY_EDITS)) / memoryOf(() => afterEdits(FEW_EDITS)),
    complete: completing,
    compiledParse: timeOf(() => parse(compiled, small)),
    coreParse: timeOf(() => parse(grammar, small)),
  }
}

function measureLezer({ ofSize, inWord }: Language) {
  const text = ofSize(LARGE)
  const open = timeOf(() => openInLezer(text))
  const opened = openInLezer(text)
  return {
    open,
    tree: keystroke(opened, placesIn(text, inWord), 'q'),
    brokenTrees: STRAYS.map((stray) => keystroke(opened, placesIn(text, LINE_END), stray)),
  }
}

export type Timings = Awaited<ReturnType<typeof measure>>
export type LezerTimings = ReturnType<typeof measureLezer>

const key = process.argv[2] as keyof typeof LANGUAGES | 'lezer'
console.log(JSON.stringify(key === 'lezer' ? measureLezer(LANGUAGES.ecmascript) : await measure(LANGUAGES[key])))
