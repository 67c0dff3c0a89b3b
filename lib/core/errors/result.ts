/** What a parser can read: text, bytes or an array of tokens. */
export type Input = string | Uint8Array | readonly unknown[]

/** A place in the input. `offset` counts UTF-16 units, bytes or tokens from 0; `column` counts code points from 1. */
export interface Position {
  readonly offset: number
  readonly line: number
  readonly column: number
}

/** The input around an error, from which `formatError` draws its code frame. */
export type Excerpt =
  | {
      readonly kind: 'text'
      /** The error's line up to the offset. It starts with `…` where a long line was cut. */
      readonly before: string
      /** The rest of the line. It ends with `…` where a long line was cut. */
      readonly after: string
    }
  | { readonly kind: 'bytes'; /** The offset of `bytes[0]`. */ readonly start: number; readonly bytes: number[] }
  | { readonly kind: 'tokens' }

/** Why and where a parse failed, as plain data. */
export interface ParseError extends Position {
  /** What would have been accepted here, sorted. */
  readonly expected: string[]
  /** What was found instead, or `end of input`. */
  readonly unexpected: string
  readonly messages: string[]
  /** The `context`s that the error lies in, innermost first and 32 at most, each with the place where it starts. */
  readonly context: (Position & { readonly name: string })[]
  /** What the grammar attached to its own failures. */
  readonly data: unknown[]
  readonly excerpt: Excerpt
  /** The `source` option, if one was given. */
  readonly source?: string
  /** Only a warning has it. */
  readonly severity?: 'warning'
}

/** A parse that worked. `end` is the offset where it stopped and `state` is the final user state. */
export interface Success<A, S = unknown> {
  readonly ok: true
  readonly value: A
  readonly end: number
  readonly state: S
  /** What `warn` has noted. It is absent if there is nothing. */
  readonly warnings?: ParseError[]
}

/** A parse that did not work. There are several `errors` only if the grammar recovers or reports. */
export interface Failure<A = unknown> {
  readonly ok: false
  /** The first of `errors`. */
  readonly error: ParseError
  readonly errors: ParseError[]
  /** The value, if recovery carried the parse to its end. */
  readonly partial?: A
  /** What `warn` has noted. It is absent if there is nothing. */
  readonly warnings?: ParseError[]
}

/** What every way of running a parser gives. */
export type Result<A, S = unknown> = Success<A, S> | Failure<A>
