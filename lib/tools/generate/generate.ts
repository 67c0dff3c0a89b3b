import { GrammarError } from '../../core/errors/grammar-error.js'
import { execute, toTheEnd } from '../../core/execute.js'
import { whileParsing } from '../../core/graph/ambient.js'
import { nodeOf } from '../../core/graph/build.js'
import type { Node } from '../../core/graph/node.js'
import type { Parser } from '../../core/graph/parser.js'
import { FAIL } from '../../core/machine/run.js'
import { Producer } from './producer.js'
import { Random } from './random.js'

/** The options of `generate`. */
export interface GenerateOptions<S = unknown> {
  /** Any whole number. The same one gives the same text. */
  readonly seed: number
  /** The length in characters past which the text is only brought to an end. The default is 100. */
  readonly size?: number | undefined
  /** The initial user state. */
  readonly state?: S
}

export const MAX_SIZE = 100_000
const ATTEMPTS = 200
/** In nodes visited. Counting these and not time makes the outcome the same on every machine. */
const STEPS = 20_000
const STEPS_PER_CHARACTER = 300
/** How many attempts' worth of steps there are in all. */
const FULL_ATTEMPTS = 15

/** The shortest of a few short texts for a part of a grammar, which need not be valid on its own. */
export function sampleOf(node: Node): string | undefined {
  let best: string | undefined
  for (let seed = 0; seed < 4; seed++) {
    const producer = new Producer(new Random(seed), undefined, 2000)
    if (whileParsing(() => producer.start(node, 0)) === FAIL) continue
    const text = producer.text.trim() || producer.text
    if (text !== '' && text.length < (best?.length ?? Infinity)) best = text
  }
  return best
}

/**
 * A random text that `parser` accepts. Throws a `GrammarError` if it finds none in a fixed number of steps, as behind a
 * `filter` that nearly nothing passes.
 *
 * @example
 * import { generate } from 'fourfold/tools'
 * const list = P.between(P.char('['), P.char(']'), P.sepBy(P.natural, P.char(',')))
 * P.parse(list, generate(list, { seed: 1 })).ok // => true
 */
export function generate<S>(
  parser: Parser<unknown, S, string>,
  options: NoInfer<GenerateOptions<S> & (unknown extends S ? unknown : { readonly state: S })>,
): string
export function generate(parser: unknown, options: GenerateOptions): string {
  const node = nodeOf(parser)
  const { seed, size = 100, state } = options ?? {}
  if (!Number.isSafeInteger(seed)) throw new GrammarError(`seed must be a whole number, but is ${String(seed)}.`)
  if (!Number.isSafeInteger(size) || size < 0 || size > MAX_SIZE)
    throw new GrammarError(`size must be a whole number from 0 to ${MAX_SIZE}, but is ${String(size)}.`)
  const random = new Random(seed)
  const allowance = STEPS + STEPS_PER_CHARACTER * size
  let obstacle: string | undefined
  for (let attempt = 0, steps = FULL_ATTEMPTS * allowance; attempt < ATTEMPTS && steps > 0; attempt++) {
    const producer = new Producer(random, state, allowance)
    // A shorter text has fewer places to go wrong.
    if (whileParsing(() => producer.start(node, attempt < 4 ? size : random.below(size + 8))) !== FAIL) {
      const result = execute(toTheEnd(node), producer.text, { state })
      if (result.ok) return producer.text
      obstacle = result.error.messages[0] ?? obstacle
    }
    obstacle = producer.obstacle ?? obstacle
    steps -= allowance - producer.steps
  }
  const reason = obstacle === undefined ? '' : ` The last objection was ${JSON.stringify(obstacle)}.`
  throw new GrammarError(
    `generate found no text that the grammar accepts. A filter or a look-ahead may let too little pass.${reason}`,
  )
}
