/** Settings for property tests. For a longer search, or other cases: `FUZZ=50 SEED=7 npx jest tests/compile`. */
export const seededRuns = (seed) => (count) => ({
  seed: Number(process.env.SEED ?? seed),
  numRuns: count * Number(process.env.FUZZ ?? 1),
})
