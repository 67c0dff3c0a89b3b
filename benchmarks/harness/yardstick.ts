// A virtual machine that shares a core changes speed by up to 1.8 times, several times a second, and processor time
// shows none of it. Timing a fixed piece of work between slices of a parser's turn tells how fast it is just now.

export interface Sample {
  readonly milliseconds: number
  /** The yardstick's time around the sample. Two readings say nothing about a long parse, so that has none. */
  readonly yardstick: number | null
}

const LONG_MS = 1000
const WARM_UPS = 30
const REPEATS = 3

const words = new Int32Array(1024)

/** Independent chains keep the core's units busy, as a parser does. It allocates nothing, so it collects no garbage. */
function work(): void {
  let [a, b, c, d] = [1, 2, 3, 4]
  for (let round = 0; round < 100; round++)
    for (let index = 0; index < words.length; index++) {
      const word = words[index]!
      a = (a + word) | 0
      b ^= word + index
      c = (c + (word | 3)) | 0
      d ^= index
    }
  words[0] = (a ^ b ^ c ^ d) & 1
}

/** The best of a few tries, so that an interrupt does not count. */
export function readYardstick(): number {
  let best = Infinity
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const start = performance.now()
    work()
    best = Math.min(best, performance.now() - start)
  }
  return best
}

export function warmYardstick(): void {
  for (let count = 0; count < WARM_UPS; count++) readYardstick()
}

export const sampleOf = (milliseconds: number, before: number, after: number): Sample => ({
  milliseconds,
  yardstick: milliseconds > LONG_MS ? null : (before + after) / 2,
})

/** The mean of what the samples would have taken with the yardstick at `usual`. */
export function timeOf(samples: readonly Sample[], usual: number): number {
  const times = samples.map(({ milliseconds, yardstick }) => (milliseconds * usual) / (yardstick ?? usual))
  return times.reduce((sum, time) => sum + time, 0) / times.length
}
