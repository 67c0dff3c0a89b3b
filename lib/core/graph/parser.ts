declare const needs: unique symbol

/** The user state `S` and the input `I` that a parser asks for. Combining parsers intersects what they ask. */
export interface Needs<in S, in I> {
  /** Exists in the type only. */
  readonly [needs]: (state: S, input: I) => void
}

/**
 * A parser that gives an `A`. It needs a user state of type `S` (`unknown`: none) and reads an `I`:
 * `string`, `Uint8Array`, an array of tokens, or `unknown` if any input will do.
 */
export interface Parser<out A, in S = unknown, in I = string> extends Needs<S, I> {
  /**
   * Transforms the value.
   *
   * @example
   * P.parseOrThrow(P.digit.map(Number), '7') // => 7
   */
  map<B>(transform: (value: A) => B): Parser<B, S, I>
  /**
   * Goes on with a parser chosen from the value.
   *
   * @example
   * P.parseOrThrow(P.digit.chain((n) => P.count(Number(n), P.letter)), '2ab') // => ['a', 'b']
   */
  chain<B, S2 = unknown, I2 = unknown>(next: (value: A) => Parser<B, S2, I2>): Parser<B, S & S2, I & I2>
  /**
   * Gives `value` in place of what was parsed.
   *
   * @example
   * P.parseOrThrow(P.string('yes').as(true), 'yes') // => true
   */
  as<B>(value: B): Parser<B, S, I>
  /**
   * Tries `other` if this parser fails without consuming input.
   *
   * @example
   * P.parseOrThrow(P.digit.or(P.letter), 'a') // => 'a'
   */
  or<B, S2, I2>(other: Parser<B, S2, I2>): Parser<A | B, S & S2, I & I2>
  /**
   * Replaces what is expected with `name`, as long as this parser has consumed nothing.
   *
   * @example
   * const result = P.parse(P.many1(P.digit).label('width'), '?')
   * !result.ok && result.error.expected // => ['width']
   */
  label(name: string): Parser<A, S, I>
  /**
   * Runs `next` afterwards and keeps this parser's value.
   *
   * @example
   * P.parseOrThrow(P.digit.thenSkip(P.char(';')), '1;') // => '1'
   */
  thenSkip<S2, I2>(next: Parser<unknown, S2, I2>): Parser<A, S & S2, I & I2>
  /**
   * Runs `next` afterwards and keeps its value.
   *
   * @example
   * P.parseOrThrow(P.char('#').skipThen(P.digit), '#1') // => '1'
   */
  skipThen<B, S2, I2>(next: Parser<B, S2, I2>): Parser<B, S & S2, I & I2>
  /**
   * Passes this parser through the functions, from left to right.
   *
   * @example
   * P.parseOrThrow(P.digit.pipe(P.many1, P.capture), '12') // => '12'
   */
  pipe<Self, B>(this: Self, ab: (a: Self) => B): B
  pipe<Self, B, C>(this: Self, ab: (a: Self) => B, bc: (b: B) => C): C
  pipe<Self, B, C, D>(this: Self, ab: (a: Self) => B, bc: (b: B) => C, cd: (c: C) => D): D
  pipe<Self, B, C, D, E>(this: Self, ab: (a: Self) => B, bc: (b: B) => C, cd: (c: C) => D, de: (d: D) => E): E
  pipe<Self, B, C, D, E, F>(
    this: Self,
    ab: (a: Self) => B,
    bc: (b: B) => C,
    cd: (c: C) => D,
    de: (d: D) => E,
    ef: (e: E) => F,
  ): F
  pipe<Self, B, C, D, E, F, G>(
    this: Self,
    ab: (a: Self) => B,
    bc: (b: B) => C,
    cd: (c: C) => D,
    de: (d: D) => E,
    ef: (e: E) => F,
    fg: (f: F) => G,
  ): G
  /** Lets a do-block write `yield* parser`. */
  [Symbol.iterator](): Iterator<Needs<S, I>, A, unknown>
}

/** Every parser is assignable to this. */
export type AnyParser = Parser<unknown, never, never>

/** The value type of a parser, or the union of those of several. */
export type ValueOf<P> = P extends Parser<infer A, never, never> ? A : never

/** The state that satisfies every parser in the union `P`. */
export type StateOf<P> = [P] extends [Needs<infer S, never>] ? S : never

/** The input that every parser in the union `P` reads. */
export type InputOf<P> = [P] extends [Needs<never, infer I>] ? I : never
