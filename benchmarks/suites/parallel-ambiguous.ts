import { figure } from '../harness/format.js'
import { BUILD } from '../harness/paths.js'
import type { Figures, Suite } from '../harness/suite.js'
import type * as Ambiguous from './parallel/ambiguous.js'
import { bestTime, builtModule, exponentOf } from './parallel/timing.js'

const SHARED_SIZES = [2, 4, 6, 8, 10, 12]
const LARGE_SIZES = [60, 120, 240]
/** The counts have up to 140 digits, and so do not multiply in constant time. */
const MAX_EXPONENT = 3.5

/** The Catalan number before the one numbered `terms`. */
function parsesOf(terms: number): bigint {
  let count = 1n
  for (let n = 1n; n < terms; n++) count = (count * (4n * n - 2n)) / (n + 1n)
  return count
}

function timeOf(count: (text: string) => bigint, terms: number): number {
  const text = Array<string>(terms).fill('1').join('+')
  return bestTime(() => count(text), parsesOf(terms), terms < 10 ? 2000 : 3)
}

async function figures(): Promise<Figures> {
  const { countWithFourfold, countWithNearley } = await builtModule<typeof Ambiguous>(BUILD, 'ambiguous')
  const [ours, theirs] = [countWithFourfold, countWithNearley].map((count) =>
    SHARED_SIZES.map((terms) => timeOf(count, terms)),
  )
  const large = LARGE_SIZES.map((terms) => timeOf(countWithFourfold, terms))
  const leastLead = Math.min(...ours!.map((time, index) => theirs![index]! / time))
  const exponent = exponentOf(LARGE_SIZES, large)
  const work = 'An ambiguous sum, counted'
  return {
    tables: [
      {
        head: ['Terms', ...[...SHARED_SIZES, ...LARGE_SIZES].map(String)],
        rows: [
          ['Fourfold, `parseAll`, ms', ...[...ours!, ...large].map(figure)],
          ['nearley, ms', ...theirs!.map(figure), ...LARGE_SIZES.map(() => '')],
        ],
      },
    ],
    verdicts: [
      { work, target: 'speed ≥ 1 × nearley at every size', measured: `${figure(leastLead)} ×`, met: leastLead >= 1 },
      {
        work,
        target: `cubic: a power below ${MAX_EXPONENT}`,
        measured: figure(exponent),
        met: exponent < MAX_EXPONENT,
      },
    ],
  }
}

export default { title: 'An ambiguous sum', order: 235, figures } satisfies Suite
