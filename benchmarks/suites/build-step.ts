// The step runs in a bundler's long-lived process, so it is timed warm.

import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { transform } from 'fourfold/plugin'
import { figure } from '../harness/format.js'
import { ROOT } from '../harness/paths.js'
import { typicalTime } from '../harness/statistics.js'
import type { Figures, Suite } from '../harness/suite.js'

const PARTS = ['tokens', 'literals', 'operands', 'expressions', 'functions', 'statements']
const [WARM_UP_RUNS, TIMED_RUNS] = [20, 21]
const MOST_MILLISECONDS = 50

/** The ECMAScript example as one file, in which nearly every line is part of a do-block. */
function source(): string {
  const texts = PARTS.map((part) => readFileSync(join(ROOT, `examples/javascript/${part}.ts`), 'utf8'))
  const bodies = texts.map((text, index) =>
    // Two of the files declare this name.
    text.replace(/^import [^]*? from '.*'\n/gm, '').replaceAll(/\bunescaped\b/g, `$&${index}`),
  )
  return `import * as P from 'fourfold'\n${bodies.join('')}`
}

function figures(): Figures {
  const text = source()
  const timed = (): number => {
    const start = performance.now()
    transform(text, 'grammar.ts')
    return performance.now() - start
  }
  const times = Array.from({ length: WARM_UP_RUNS + TIMED_RUNS }, timed)
  const { blocks } = transform(text, 'grammar.ts')
  if (blocks.length === 0 || !blocks.every(({ staged }) => staged)) throw new Error('The file was not staged.')
  const [lines, warm] = [text.split('\n').length, typicalTime(times.slice(WARM_UP_RUNS))]
  const row = [
    'The ECMAScript example, as one file',
    String(lines),
    String(blocks.length),
    figure(times[0]!),
    figure(warm),
  ]
  return {
    tables: [{ head: ['File', 'Lines', 'Do-blocks', 'First run, ms', 'Warm, ms'], rows: [row] }],
    verdicts: [
      {
        work: `Staging ${lines} lines`,
        target: `≤ ${MOST_MILLISECONDS} ms, warm`,
        measured: `${figure(warm)} ms`,
        met: warm <= MOST_MILLISECONDS,
      },
    ],
  }
}

export default { title: 'The time that the build step takes', order: 92, figures } satisfies Suite
