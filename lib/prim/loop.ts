import { checkedFunction, newNode, nodeOf, parserOf } from '../core/graph/build.js'
import type { Fold, Repetition } from '../core/graph/node.js'
import type { AnyParser, Parser } from '../core/graph/parser.js'
import { enterRepeat } from '../core/machine/many.js'

export interface LoopOptions {
  readonly min?: number
  readonly max?: number
  readonly link?: readonly [role: NonNullable<Repetition['link']>['role'], parser: AnyParser]
  readonly collect?: Repetition['collect']
  readonly greedy?: boolean
}

/** The one repetition that all the others are. For the library's own use: the caller's signature gives the types. */
export function loop<A, S, I>(
  item: AnyParser,
  { min = 0, max = Infinity, link, collect = 'list', greedy = false }: LoopOptions,
): Parser<A, S, I> {
  const linked = link === undefined ? null : { role: link[0], node: nodeOf(link[1]) }
  return parserOf(newNode('repeat', enterRepeat, nodeOf(item), { min, max, link: linked, collect, greedy }))
}

/** A `collect` that starts from the value of `seed` and takes in each item with `step`. */
export const folding = <B, A>(seed: Parser<B, never, never>, step: (accumulator: B, item: A) => B): Fold => ({
  seed: nodeOf(seed),
  step: checkedFunction(step, 'A fold') as Fold['step'],
})
