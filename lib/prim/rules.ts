import { GrammarError } from '../core/errors/grammar-error.js'
import { checkedFunction, checkedText, newNode, parserOf } from '../core/graph/build.js'
import type { GenNode } from '../core/graph/node.js'
import type { InputOf, Needs, Parser, StateOf } from '../core/graph/parser.js'
import { enterGen } from '../core/machine/bind.js'
import { enterRule } from '../core/machine/sequencing.js'

/**
 * A parser that is defined on first use, so it can refer to itself or to one further down.
 * `name` shows in traces, diagrams and grammar errors; only `.label` changes what is expected.
 *
 * @example
 * const depth: P.Parser<number> = P.rule('depth', () =>
 *   P.option(0, P.between(P.char('('), P.char(')'), depth).map((n) => n + 1)),
 * )
 * P.parseOrThrow(depth, '(())') // => 2
 */
export const rule = <A, S = unknown, I = string>(name: string, define: () => Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(
    newNode('rule', enterRule, null, {
      name: checkedText(name, 'rule'),
      define: checkedFunction(define, 'rule'),
      body: null,
    }),
  )

/**
 * A `rule` with no name.
 *
 * @example
 * const dots: P.Parser<string> = P.choice(P.char('.'), P.char('x').skipThen(P.lazy(() => dots)))
 * P.parseOrThrow(dots, 'xx.') // => '.'
 */
export const lazy = <A, S = unknown, I = string>(define: () => Parser<A, S, I>): Parser<A, S, I> =>
  parserOf(newNode('rule', enterRule, null, { name: undefined, define: checkedFunction(define, 'lazy'), body: null }))

/**
 * A do-block: each `yield*` runs a parser and has its value. When one fails, the block is dropped where it stands,
 * so its `catch` and `finally` clauses do not run. Under `parallel` a block may be replayed, and must be pure.
 *
 * @example
 * const repeated = P.gen(function* () {
 *   const times = Number(yield* P.digit)
 *   return (yield* P.letter).repeat(times)
 * })
 * P.parseOrThrow(repeated, '3a') // => 'aaa'
 */
export function gen<Step extends Needs<never, never>, A>(
  body: () => Generator<Step, A, unknown>,
): Parser<A, StateOf<Step>, InputOf<Step>> {
  const kind = (checkedFunction(body, 'gen') as { [Symbol.toStringTag]?: string })[Symbol.toStringTag]
  if (kind === 'AsyncGeneratorFunction' || kind === 'AsyncFunction')
    throw new GrammarError(
      'gen takes a function* that is not async. To wait for a promise, yield* lift(() => promise).',
    )
  return parserOf(
    newNode('gen', enterGen, null, kind === 'GeneratorFunction' || 'block' in body ? body : checkedBody(body)),
  )
}

/** A plain function may start a helper generator, or be a transpiled one, so only calling it can tell. */
function checkedBody(body: GenNode['data']): GenNode['data'] {
  return () => {
    const block = body()
    if (typeof block?.next === 'function' && !(Symbol.asyncIterator in block)) return block
    throw new GrammarError(
      'gen takes a function* that is not async, but its function gave no such generator. To put off a parser, use lazy.',
    )
  }
}
