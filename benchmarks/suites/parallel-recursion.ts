import { figure } from '../harness/format.js'
import { BUILD, STAGED } from '../harness/paths.js'
import type { Figures, Suite } from '../harness/suite.js'
import type * as Lists from './parallel/lists.js'
import { bestTime, builtModule, exponentOf } from './parallel/timing.js'

const SIZES = [10_000, 90_000]
/** Halfway to quadratic. A deep list also outgrows the young heap and the JavaScript stack, which costs a constant. */
const MAX_EXPONENT = 1.5

async function figures(): Promise<Figures> {
  const [unstaged, staged] = await Promise.all([BUILD, STAGED].map((tree) => builtModule<typeof Lists>(tree, 'lists')))
  const measured = staged!.readers.map(([title, ...readers], index) => ({
    title,
    times: [unstaged!.readers[index]![1], ...readers].map((read) =>
      SIZES.map((size) => bestTime(() => read('a'.repeat(size)), size, 2)),
    ),
  }))
  const steepest = Math.max(...measured.flatMap(({ times }) => times.map((each) => exponentOf(SIZES, each))))
  return {
    tables: [
      {
        head: [
          '10,000 and 90,000 items, ms',
          '`parallel`',
          'With the build step',
          'And before more input',
          '`parseAll`, with the step',
        ],
        rows: measured.map(({ title, times }) => [title, ...times.map((each) => each.map(figure).join(', '))]),
      },
    ],
    verdicts: [
      {
        work: 'Long lists and right recursion, breadth-first',
        target: `linear: the steepest grows with a power below ${MAX_EXPONENT}`,
        measured: figure(steepest),
        met: steepest < MAX_EXPONENT,
      },
    ],
  }
}

export default { title: 'Long lists and right recursion', order: 230, figures } satisfies Suite
