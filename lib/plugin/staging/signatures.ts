// What the library's functions do with their arguments.

/** How an expression is used, which decides whether it may be evaluated once for many runs. */
export type Use =
  /** It must be a parser, so a call here is one that builds a parser. */
  | 'parser'
  /** It ends up in a result, so an array or an object here must be fresh on every run. */
  | 'value'
  /** It is called during the parse. */
  | 'callback'
  /** It is read while the parser is built. */
  | 'setting'
  /** It goes to a function of the user's. */
  | 'unknown'

export interface Signature {
  /** The last one stands for any further arguments. */
  readonly uses: readonly Use[]
  /** It puts its parsers, values and callbacks into the graph unseen, so holes can stand in for them. */
  readonly takesHoles: boolean
}

const signatures = (takesHoles: boolean, rows: readonly (readonly [string, ...Use[]])[]): [string, Signature][] =>
  rows.flatMap(([names, ...uses]) => names.split(' ').map((name): [string, Signature] => [name, { uses, takesHoles }]))

const MAIN = new Map([
  ...signatures(true, [
    ['attempt between capture chainl1 chainr1 choice cut endBy endBy1 firstOf hidden indented aligned', 'parser'],
    ['lookAhead many many1 many1Till manyTill notFollowedBy optional sepBy sepBy1 sepEndBy sepEndBy1 seq', 'parser'],
    ['skipMany skipMany1 skipManyTill', 'parser'],
    ['spanned', 'parser', 'setting'],
    ['succeed', 'value'],
    ['option', 'value', 'parser'],
    ['chainl chainr', 'parser', 'parser', 'value'],
    ['foldMany', 'parser', 'value', 'callback'],
    ['context count', 'setting', 'parser'],
    ['repeat', 'setting', 'setting', 'parser'],
  ]),
  ...signatures(false, [
    ['avoid depthFirst greedy lengthPrefixed lexeme lineFold longest prefer signed struct symbol', 'parser'],
    ['whiteSpace within', 'parser'],
    ['compile expression parallel recover', 'parser', 'setting'],
    ['filter', 'parser', 'callback', 'setting'],
    ['infixLeft infixNone infixRight postfix prefix', 'parser', 'callback'],
    ['gen lift modifyState primitive', 'callback'],
    ['setState', 'value'],
    ['withState', 'value', 'parser'],
    ['orMissing', 'parser', 'value'],
    ['fail report warn', 'setting', 'value'],
  ]),
])

const FP_TS = new Map(
  signatures(false, [
    ['ap apFirst apSecond flatten optional sequenceArray', 'parser'],
    ['as of', 'value'],
    ['apS', 'setting', 'parser'],
    ['bind let', 'setting', 'callback'],
    ['chain chainFirst flatMap map tap', 'callback'],
  ]),
)

/** The methods of a parser. */
export const METHODS: ReadonlyMap<string, Signature> = new Map([
  ...signatures(true, [
    ['or skipThen thenSkip', 'parser'],
    ['chain map', 'callback'],
    ['as', 'value'],
    ['label', 'setting'],
  ]),
  ...signatures(false, [['pipe', 'unknown']]),
])

const SETTINGS: Signature = { uses: ['setting'], takesHoles: false }

/** These build no parser, or one that must be new each time since it keeps a table. */
const UNREPEATABLE = /^(parse|to[A-Z]|formatError|generateModule|findAll|replaceAll|memo$|openRule$)/

/** `null` unless the export builds a parser, or a part of one, from its arguments alone. */
export function signatureOf(module: string, name: string): Signature | null {
  const known = module === 'fourfold' ? MAIN : module === 'fourfold/fp-ts' ? FP_TS : null
  return known === null || UNREPEATABLE.test(name) ? null : (known.get(name) ?? SETTINGS)
}

export const useOfArgument = ({ uses }: Signature, index: number): Use => uses[index] ?? uses.at(-1)!

/** The options whose values end up in a result. */
export const VALUE_KEYS: ReadonlySet<string | null> = new Set(['fallback', 'data'])
