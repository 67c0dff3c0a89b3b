import { GrammarError } from '../core/errors/grammar-error.js'
import { nodeOf, parserOf } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { rewriter } from '../core/graph/rewriter.js'

const isOption = (node: Node): boolean => node.kind === 'choice' && node.data.alternatives.at(-1)?.kind === 'succeed'

/**
 * Makes the repetitions and options in `parser` take all that they can, so that breadth-first they do not yield every
 * count. It does not look inside rules and do-blocks, and depth-first it changes nothing.
 *
 * @example
 * const twice = P.seq(P.greedy(P.many(P.digit)), P.many(P.digit))
 * const result = P.parseAll(twice, '12')
 * result.ok && [...result.value] // => [[['1', '2'], []]]
 */
export function greedy<A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> {
  let found = 0
  const changed = rewriter((node) => {
    if (node.kind === 'repeat' || isOption(node)) found++
    if (node.kind === 'repeat') return makeNode('repeat', node.inner, { ...node.data, greedy: true })
    if (node.kind !== 'choice' || !isOption(node)) return node
    const { alternatives } = node.data
    const some = makeNode('choice', null, { ...node.data, alternatives: alternatives.slice(0, -1) })
    return makeNode('choice', null, {
      alternatives: alternatives.length === 2 ? alternatives : [some, alternatives.at(-1)!],
      biased: true,
    })
  })(nodeOf(parser))
  if (found > 0) return parserOf(changed)
  throw new GrammarError(
    'greedy found no repetition or option in its parser. It does not look inside a rule or a do-block, ' +
      'so put it there, around the many, sepBy or optional itself.',
  )
}
