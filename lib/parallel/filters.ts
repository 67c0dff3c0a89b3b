// Ways to say which of several parses is meant.

import { errorOf, HERE } from '../core/errors/pending-error.js'
import { nodeOf, parserOf, sequence } from '../core/graph/build.js'
import { makeNode } from '../core/graph/kinds.js'
import type { AroundNode, Hook, Node, SeqNode } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { FAIL, type Run } from '../core/machine/run.js'

const ranked = (role: 'prefer' | 'avoid', parser: unknown): Node =>
  makeNode('around', nodeOf(parser), { role, skippable: true, leave: (_run, _mark, outcome) => outcome })

/**
 * Marks an alternative of a `choice`: wherever it matches the same span as the others, they do not count.
 * Depth-first it changes nothing.
 *
 * @example
 * const word = P.choice(P.regex(/\w+/).as('name'), P.prefer(P.string('if').as('keyword')))
 * P.parseOrThrow(P.parallel(word), 'if') // => 'keyword'
 * P.parseOrThrow(P.parallel(word), 'iffy') // => 'name'
 */
export const prefer = <A, S, I>(alternative: Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(ranked('prefer', alternative))

/**
 * Marks an alternative of a `choice` that counts only for the spans that no other matches.
 * Depth-first it changes nothing.
 *
 * @example
 * const word = P.choice(P.avoid(P.regex(/\w+/).as('name')), P.string('if').as('keyword'))
 * P.parseOrThrow(P.parallel(word), 'if') // => 'keyword'
 */
export const avoid = <A, S, I>(alternative: Parser<A, S, I>): Parser<A, S, I> => parserOf(ranked('avoid', alternative))

/** What an error calls the input from `start` to `end` that `reject` has turned down. */
export function rejectedInput(run: Run, start: number, end: number): string {
  const input = run.source.slice(start, end)
  return typeof input === 'string' ? JSON.stringify(input) : run.source.found(start)
}

const here = (): Node =>
  makeNode('native', null, {
    name: 'offset',
    consumes: 'never',
    fails: 'never',
    step: (run) => run.offset + run.source.shift,
  })

/** Gives the offset at which `node` would end, or -1. It consumes nothing and expects nothing. */
function endOf(node: Node): Node {
  const peek = makeNode('attempt', makeNode('lookAhead', sequence([node, here()], 1), null), null)
  const alternatives = [peek, makeNode('succeed', null, -1)]
  return makeNode('label', makeNode('choice', null, { alternatives, biased: true }), null)
}

const REJECT: Hook = {
  role: 'reject',
  skippable: true,
  leave(run, { offset: start }, outcome) {
    if (outcome === FAIL) return FAIL
    const [rejectedEnd, value] = outcome as [number, unknown]
    if (rejectedEnd !== run.offset + run.source.shift) return value
    const unexpected = rejectedInput(run, start, run.offset)
    run.error = errorOf({ expected: [], unexpected }, start === run.offset ? HERE : start)
    run.errorAt = run.offset
    return FAIL
  },
}

/**
 * The matches of `parser`, less those whose whole span `rejected` matches too. As with `filter`, the error points at
 * the start of the match, and the failure has consumed whatever `parser` did.
 *
 * @example
 * const name = P.reject(P.regex(/[a-z]+/), P.choice(P.string('if'), P.string('else')))
 * P.parse(P.parallel(name), 'if').ok // => false
 * P.parseOrThrow(P.parallel(name), 'iffy') // => 'iffy'
 */
export const reject = <A, S1, I1, S2, I2>(
  parser: Parser<A, S1, I1>,
  rejected: Parser<unknown, S2, I2>,
): Parser<A, S1 & S2, I1 & I2> =>
  parserOf(makeNode('around', sequence([endOf(nodeOf(rejected)), nodeOf(parser)], null), REJECT))

/** The arguments of the `reject` that made `node`. */
export function partsOfReject({ inner }: AroundNode): { readonly parser: Node; readonly rejected: Node } {
  const [peek, parser] = (inner as SeqNode).data.items
  // Down the left edge of the look-ahead lies a sequence that starts with the rejected parser.
  let node = peek!
  while (node.kind !== 'seq') node = node.kind === 'choice' ? node.data.alternatives[0]! : node.inner!
  return { parser: parser!, rejected: node.data.items[0]! }
}
