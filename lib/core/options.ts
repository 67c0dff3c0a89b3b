import { GrammarError } from './errors/grammar-error.js'
import type { Input, Position } from './errors/result.js'

/** Tells errors where a token came from and what to call it. */
export interface TokenOptions<T = never> {
  /** By default, the token's `line` or `startLine`, and its `column`, `col` or `startColumn`. */
  readonly position?: ((token: T) => { readonly line: number; readonly column: number }) | undefined
  /** The place just after a token, for `spanned`. By default it is worked out from the token's `text`, `image` or `value`. */
  readonly end?: ((token: T) => { readonly line: number; readonly column: number }) | undefined
  /** By default, the token's `text`, `image`, `value`, `type` or `kind`, in quotes. */
  readonly describe?: ((token: T) => string) | undefined
}

/** The options of every running function. */
export interface ParseOptions<S = unknown, I = unknown> {
  /** The initial user state. */
  readonly state?: S
  /** A file name for messages. */
  readonly source?: string | undefined
  /** Where a text begins in the file that it was cut from. Lines and columns count on from there; offsets do not. */
  readonly start?: { readonly line: number; readonly column: number } | undefined
  /** How many rules, do-blocks and `chain` calls may be open at once; tail calls do not add up. The default is 100,000. */
  readonly maxDepth?: number | undefined
  /** Treat a byte-order mark at the start of text as a character, and do not skip it. */
  readonly keepBom?: boolean | undefined
  /** How to decode bytes for a text grammar when they have no byte-order mark. The default is UTF-8. */
  readonly encoding?: string | undefined
  readonly tokens?: TokenOptions<I extends readonly (infer T)[] ? T : never> | undefined
}

export function checkedOptions<Options>(options: Options): Options {
  if (options !== null) return options
  throw new GrammarError('options must be an object, but is null.')
}

/** The place of the first character of a text, which is at `offset`. */
export function originOf({ start }: ParseOptions, offset: number): Position {
  const { line, column } = start ?? { line: 1, column: 1 }
  if (line + column > 0) return { offset, line, column }
  throw new GrammarError('start must be a line and a column.')
}

/** The options as a last argument, which a parser that needs a state cannot do without. */
export type OptionsFor<S, Options> = unknown extends S
  ? [options?: Options]
  : [options: Options & { readonly state: S }]

/** What a parser that reads `I` can be given. A grammar that mixes kinds of input can be given nothing. */
export type InputFor<I> = unknown extends I
  ? Input
  : [I] extends [string]
    ? [I] extends [Uint8Array | readonly unknown[]]
      ? never
      : string | Uint8Array
    : I
