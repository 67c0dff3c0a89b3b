// Opening a document, typing in it and completing. A keystroke's time includes making the new text.

import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { figure, size } from '../harness/format.js'
import type { Figures, Suite, Verdict } from '../harness/suite.js'
import { LANGUAGES } from './editor/languages.js'
import type { LezerTimings, Timings } from './editor/timings.js'

function inOwnProcess<T>(key: string): T {
  const program = fileURLToPath(new URL('editor/timings.js', import.meta.url))
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', program, key], { encoding: 'utf8' })) as T
}

const ms = (time: number): string => `${figure(time)} ms`

const bounded =
  (sign: '≥' | '≤') =>
  (work: string, ratio: number, bound: number): Verdict => ({
    work,
    target: `${sign} ${bound} ×`,
    measured: `${figure(ratio)} ×`,
    met: sign === '≥' ? ratio >= bound : ratio <= bound,
  })
const [atLeast, atMost] = [bounded('≥'), bounded('≤')]

export default {
  title: 'Documents of 1 MB: opening, typing and completing',
  order: 410,
  figures(): Figures {
    const all = Object.entries(LANGUAGES).map(([key, { name }]) => ({ key, name, ...inOwnProcess<Timings>(key) }))
    const lezer = inOwnProcess<LezerTimings>('lezer')
    const typing = {
      head: [
        'Grammar',
        'Open',
        'Key to result',
        'Of that, copying the text',
        'Key to tree',
        'After a stray bracket',
        'After a stray quote',
        'Memory',
      ],
      rows: [
        ...all.map((row) => [
          row.name,
          ...[row.open, row.result, row.copy, row.tree, ...row.brokenTrees].map(ms),
          size(row.memory * 1e6),
        ]),
        ['Lezer, JavaScript', ms(lezer.open), '', '', ms(lezer.tree), ...lezer.brokenTrees.map(ms), ''],
      ],
    }
    const smaller = {
      head: [
        'Grammar, on 100 kB',
        'Key to result',
        'complete, near the end',
        'A compiled parse',
        'A parse on the core',
      ],
      rows: all.map((row) => [row.name, ...[row.smallResult, row.complete, row.compiledParse, row.coreParse].map(ms)]),
    }
    const verdicts = all.flatMap(({ key, name, ...row }) => [
      ...(key === 'ecmascript' || key === 'unstaged'
        ? [
            atLeast(`${name}: opening, speed against Lezer`, lezer.open / row.open, 2),
            atMost(`${name}: a keystroke in valid text, time against Lezer`, row.tree / lezer.tree, 1),
            atMost(
              `${name}: a keystroke in broken text, time against Lezer`,
              Math.max(...row.brokenTrees.map((time, at) => time / lezer.brokenTrees[at]!)),
              1,
            ),
          ]
        : []),
      atLeast(`${name}: a keystroke, speed against opening`, row.open / row.result, 100),
      atMost(`${name}: a keystroke in ten times the file`, row.result / row.smallResult, 2),
      atMost(`${name}: memory for each character in ten times the file`, row.memory / row.smallMemory, 1.25),
      atMost(`${name}: memory after five times the edits`, row.growth, 1.25),
      atMost(`${name}: complete, time against a compiled parse`, row.complete / row.compiledParse, 2),
    ])
    return { tables: [typing, smaller], verdicts }
  },
} satisfies Suite
