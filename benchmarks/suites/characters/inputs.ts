import { readFileSync } from 'node:fs'
import { generated, packagePath } from '../../harness/inputs.js'
import { type Random, seeded } from '../../harness/random.js'
import type { Input } from '../../harness/suite.js'

const WORDS = 15_000
const WORDS_IN_A_LINE = 10

const wordsOf = (name: string, file: string): Input<string> =>
  generated(name, `the first ${WORDS.toLocaleString('en')} words of \`${file}\``, () =>
    readFileSync(packagePath(file), 'utf8')
      .match(/[A-Za-z_]\w*/g)!
      .slice(0, WORDS)
      .map((word, index) => word + ((index + 1) % WORDS_IN_A_LINE === 0 ? '\n' : ' '))
      .join(''),
  )

export const longNames = wordsOf('dom.txt', 'typescript/lib/lib.dom.d.ts')
export const shortNames = wordsOf('sqlite.txt', 'better-sqlite3/deps/sqlite3/sqlite3.c')

interface Style {
  readonly depth: number
  readonly maxTerms: number
  readonly gap: string
}

function expression(random: Random, style: Style): string {
  function operand(): string {
    if (style.depth > 0 && random.below(5) < 2) {
      const inner = expression(random, { ...style, depth: style.depth - 1 })
      return random.below(8) === 0 ? `(-${inner})` : `(${inner})`
    }
    const whole = 1 + random.below(10 ** (1 + random.below(4)))
    return random.below(4) === 0 ? `${whole}.${random.below(1000)}` : `${whole}`
  }
  let text = operand()
  for (let more = 1 + random.below(style.maxTerms - 1); more > 0; more--)
    text += style.gap + random.pick('+-*/') + style.gap + operand()
  return text
}

const sums = (name: string, shape: string, style: Style): Input<string> =>
  generated(name, `generated from a seed: ${shape}`, () => {
    const random = seeded(1)
    let text = ''
    while (text.length < 300_000) text += `${expression(random, style)}\n`
    return text
  })

export const flatSums = sums('flat.txt', 'long lines with spaces', { depth: 0, maxTerms: 30, gap: ' ' })
export const nestedSums = sums('nested.txt', 'brackets up to eight deep, no spaces', { depth: 8, maxTerms: 4, gap: '' })
