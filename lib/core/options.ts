import type { Input } from './errors/result.js'

/** Tells errors where a token came from and what to call it. */
export interface TokenOptions<T = never> {
  /** By default, the token's `line` or `startLine`, and its `column`, `col` or `startColumn`. */
  readonly position?: ((token: T) => { readonly line: number; readonly column: number }) | undefined
  /** By default, the token's `text`, `image`, `value`, `type` or `kind`, in quotes. */
  readonly describe?: ((token: T) => string) | undefined
}

/** The options of every running function. */
export interface ParseOptions<S = unknown, I = unknown> {
  /** The initial user state. */
  readonly state?: S
  /** A file name for messages. */
  readonly source?: string | undefined
  /** How many rules, do-blocks and `chain` calls may be open at once; tail calls do not add up. The default is 100,000. */
  readonly maxDepth?: number | undefined
  /** Treat a byte-order mark at the start of text as a character, and do not skip it. */
  readonly keepBom?: boolean | undefined
  /** How to decode bytes for a text grammar when they have no byte-order mark. The default is UTF-8. */
  readonly encoding?: string | undefined
  readonly tokens?: TokenOptions<I extends readonly (infer T)[] ? T : never> | undefined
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
