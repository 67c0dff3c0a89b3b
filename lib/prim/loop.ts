import { checkedFunction, newNode, nodeOf, parserOf } from '../core/graph/build.js'
import type { Fold, Node, Repetition } from '../core/graph/node.js'
import type { AnyParser, Parser } from '../core/graph/parser.js'
import { sharedByList } from '../core/graph/shared.js'
import { enterRepeat } from '../core/machine/many.js'

export interface LoopOptions {
  readonly min?: number
  readonly max?: number
  readonly link?: readonly [role: Role, parser: AnyParser]
  readonly collect?: Repetition['collect']
  readonly greedy?: boolean
}

type Role = NonNullable<Repetition['link']>['role']
type Settings = readonly [number, number, Role | undefined, Node | null, Repetition['collect'], boolean]

const repetition = (item: Node, [min, max, role, node, collect, greedy]: Settings): Node =>
  newNode('repeat', enterRepeat, item, { min, max, link: node && { role: role!, node }, collect, greedy })

/** The one repetition that all the others are. For the library's own use: the caller's signature gives the types. */
export function loop<A, S, I>(
  item: AnyParser,
  { min = 0, max = Infinity, link, collect = 'list', greedy = false }: LoopOptions,
): Parser<A, S, I> {
  const settings: Settings = [min, max, link?.[0], link === undefined ? null : nodeOf(link[1]), collect, greedy]
  return parserOf(sharedByList(repetition, nodeOf(item), settings))
}

/** A `collect` that starts from the value of `seed` and takes in each item with `step`. */
export const folding = <B, A>(seed: Parser<B, never, never>, step: (accumulator: B, item: A) => B): Fold => ({
  seed: nodeOf(seed),
  step: checkedFunction(step, 'A fold') as Fold['step'],
})
