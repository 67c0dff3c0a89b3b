import { GrammarError } from '../core/errors/grammar-error.js'
import type { AnyParser, InputOf, Parser, StateOf, ValueOf } from '../core/graph/parser.js'
import { succeed } from '../prim/control.js'
import { choice, struct } from '../prim/structure.js'
import { checkedOptions, checkedParser } from './arguments.js'
import { option } from './optional.js'

/** The parts of a `permutation`, by the key that each has in its value. */
export type Parts = Readonly<Record<string, AnyParser>>

/** The parts that were read, in the order of the input. */
type Found = { readonly key: string; readonly value: unknown; readonly later: Found } | null

/** Each subset of the parts has a parser. Up to this many parts, all are built at once, so the compiler sees them. */
const MAX_STATIC_PARTS = 4
const MAX_KEPT_SUBSETS = 1024

function anyOrder(
  parts: readonly (readonly [string, Parser<unknown>])[],
  requiredCount: number,
  separator: Parser<unknown> | undefined,
): Parser<Found> {
  const built = new Map<string, Parser<Found>>()

  function build(left: readonly number[]): Parser<Found> {
    if (left.length === 0) return succeed(null)
    const next = choice(
      ...left.map((index) => {
        const [key, value] = parts[index]!
        const others = (): Parser<Found> => rest(left.filter((other) => other !== index))
        const later = parts.length <= MAX_STATIC_PARTS ? others() : succeed(null).chain(others)
        return struct({ value, later, key: succeed(key) })
      }),
    )
    const linked = separator === undefined || left.length === parts.length ? next : separator.skipThen(next)
    return left[0]! < requiredCount ? linked : option(null, linked)
  }

  function rest(left: readonly number[]): Parser<Found> {
    const subset = left.join()
    const parser = built.get(subset) ?? build(left)
    if (built.size === MAX_KEPT_SUBSETS) built.clear()
    built.set(subset, parser)
    return parser
  }

  return rest(parts.map((_part, index) => index))
}

function recordOf(found: Found): Record<string, unknown> {
  const entries: [string, unknown][] = []
  for (let part = found; part !== null; part = part.later) entries.push([part.key, part.value])
  return Object.fromEntries(entries)
}

/**
 * Each `required` part once and each `optional` part at most once, in any order, with a `separator` between each two
 * if one is given. It gives a record, which has no key for a part that was left out. The parts are tried as in a
 * `choice`, and should consume input.
 *
 * @example
 * const size = P.permutation({
 *   required: { width: P.char('w').skipThen(P.natural), height: P.char('h').skipThen(P.natural) },
 *   optional: { unit: P.string('px') },
 *   separator: P.char(' '),
 * })
 * P.parseOrThrow(size, 'h3 w4') // => { width: 4, height: 3 }
 */
export function permutation<
  R extends Parts = Record<never, never>,
  O extends Parts = Record<never, never>,
  Separator extends AnyParser = Parser<unknown, unknown, unknown>,
>(parts: {
  readonly required?: R
  readonly optional?: O
  readonly separator?: Separator
}): Parser<
  { -readonly [K in keyof R]: ValueOf<R[K]> } & { -readonly [K in keyof O]?: ValueOf<O[K]> },
  StateOf<R[keyof R] | O[keyof O] | Separator>,
  InputOf<R[keyof R] | O[keyof O] | Separator>
>
export function permutation(options: {
  readonly required?: Readonly<Record<string, Parser<unknown>>>
  readonly optional?: Readonly<Record<string, Parser<unknown>>>
  readonly separator?: Parser<unknown>
}): Parser<unknown> {
  const {
    required = {},
    optional = {},
    separator,
    ...others
  } = checkedOptions(options, 'permutation', '{ required: { name } }')
  const [stray] = Object.keys(others)
  if (stray !== undefined)
    throw new GrammarError(`permutation got the key ${JSON.stringify(stray)}. Put parts under required or optional.`)
  if (required === null || optional === null)
    throw new GrammarError('permutation takes an object of parsers as required, and as optional, but got null.')
  const twice = Object.keys(required).find((key) => Object.hasOwn(optional, key))
  if (twice !== undefined)
    throw new GrammarError(`The part ${JSON.stringify(twice)} of a permutation is both required and optional.`)
  if (separator !== undefined) checkedParser(separator)
  const parts = [...Object.entries(required), ...Object.entries(optional)]
  return anyOrder(parts, Object.keys(required).length, separator).map(recordOf)
}
