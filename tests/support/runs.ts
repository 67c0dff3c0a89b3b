/** `count`, times `FUZZ`. `npm test` sets that to a tenth; `FUZZ=50 SEED=7 npx jest tests/compile` searches further. */
export const searchSize = (count) => Math.ceil(count * Number(process.env.FUZZ ?? 1))

/** Settings for property tests. */
export const seededRuns = (seed) => (count) => ({ seed: Number(process.env.SEED ?? seed), numRuns: searchSize(count) })
