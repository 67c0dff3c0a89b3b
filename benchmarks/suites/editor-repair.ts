// How well slips are repaired. Apart from the time, these figures are the same on every machine.

import { figure } from '../harness/format.js'
import { seeded } from '../harness/random.js'
import { quantile } from '../harness/statistics.js'
import type { Figures, Suite, Verdict } from '../harness/suite.js'
import { type Language, LANGUAGES } from './editor/languages.js'
import { type Slip, slipAmong, tokensOf, withSlips } from './editor/slips.js'

const SINGLES = 200
const FIVES = 40
/** A repair that deletes this much has thrown text away. */
const MAX_DELETED = 200

const percent = (share: number): string => `${figure(100 * share)} %`
const mean = (values: readonly number[]): number => values.reduce((a, b) => a + b) / values.length

async function measure(language: Language): Promise<{ row: string[]; verdicts: Verdict[] }> {
  const { createDocument, repair } = await import('fourfold/editor')
  const grammar = (await language.grammar()).default
  const text = language.sample()
  const document = createDocument(grammar, text)
  const tokens = tokensOf(text, language.comment)
  const random = seeded(15)
  const isValid = ({ from, to, insert }: Slip): boolean => document.edit(from, to, insert).result.ok

  function outcomeOf(slips: readonly Slip[]): { errors: number; isRepaired: boolean; time: number } {
    const start = performance.now()
    const { errors, repaired } = repair(grammar, withSlips(text, slips))
    const deleted = errors.flatMap(({ fix }) => fix).reduce((sum, { from, to }) => sum + to - from, 0)
    const isRepaired = repaired !== undefined && deleted < MAX_DELETED
    return { errors: errors.length, isRepaired, time: performance.now() - start }
  }

  // Each of the five is in the middle half of its own fifth of the file.
  const fifths = [0, 1, 2, 3, 4].map((at) =>
    tokens.slice(((at + 0.25) * tokens.length) / 5, ((at + 0.75) * tokens.length) / 5),
  )
  const slipsIn = (parts: typeof fifths): Slip[] => parts.map((part) => slipAmong(text, tokens, part, random, isValid))
  const singles = Array.from({ length: SINGLES }, () => outcomeOf(slipsIn([tokens])))
  const fives = Array.from({ length: FIVES }, () => outcomeOf(slipsIn(fifths)))

  const repaired = mean(singles.map(({ isRepaired }) => Number(isRepaired)))
  const errors = mean(singles.map((outcome) => outcome.errors))
  const allFive = mean(fives.map((outcome) => Number(outcome.isRepaired && outcome.errors === 5)))
  const times = singles.map(({ time }) => time)
  const verdict = (work: string, target: string, measured: string, met: boolean): Verdict => ({
    work: `${language.name}: ${work}`,
    target,
    measured,
    met,
  })
  return {
    row: [
      language.name,
      ...[percent(repaired), figure(errors), percent(allFive)],
      ...[0.5, 0.95].map((share) => `${figure(quantile(times, share))} ms`),
    ],
    verdicts: [
      verdict('files with one slip that are repaired', '≥ 98 %', percent(repaired), repaired >= 0.98),
      verdict('errors for one slip', '≤ 1.15', figure(errors), errors <= 1.15),
      verdict('five errors for five slips', '≥ 85 %', percent(allFive), allFive >= 0.85),
    ],
  }
}

export default {
  title: `Repairing seeded slips: ${SINGLES} files with one and ${FIVES} with five, for each language`,
  order: 400,
  async figures(): Promise<Figures> {
    const measured = []
    // The build step changes no repair.
    const { ecmascript, json, python } = LANGUAGES
    for (const language of [ecmascript, json, python]) measured.push(await measure(language))
    const head = ['Language', 'Repaired', 'Errors for one slip', 'Five for five', 'Median time', '95th percentile']
    return {
      tables: [{ head, rows: measured.map(({ row }) => row) }],
      verdicts: measured.flatMap(({ verdicts }) => verdicts),
    }
  },
} satisfies Suite
