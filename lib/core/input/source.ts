import { GrammarError } from '../errors/grammar-error.js'
import type { Excerpt, Input, Position } from '../errors/result.js'
import { checkedFunction } from '../graph/checks.js'
import type { InputKind } from '../graph/node.js'
import type { TokenOptions } from '../options.js'

/** What a run may ask about its input besides the next character. It takes the run's own offsets. */
export interface Source {
  /** What to add to an offset of the run to get that of the whole input. */
  readonly shift: number
  /** Where a text begins: at 1 after a byte-order mark that is skipped. */
  readonly start?: number
  /** Does not copy bytes. */
  slice(start: number, end: number): Input
  /** The place as the user knows it. In a stream its `offset` counts from the start of the stream. */
  locate(offset: number): Position
  /** A description of what is at `offset`. */
  found(offset: number): string
  excerpt(offset: number): Excerpt
}

export const END_OF_INPUT = 'end of input'

export function kindOf(input: Input): InputKind {
  if (typeof input === 'string') return 'text'
  if (Array.isArray(input)) return 'tokens'
  // By its tag, since an array from another realm (Jest's, for one) fails `instanceof`.
  if ((input as Uint8Array | undefined)?.[Symbol.toStringTag] === 'Uint8Array') return 'bytes'
  throw new GrammarError(
    `The input must be a string, a Uint8Array or an array of tokens, but is ${input === null ? 'null' : typeof input}.`,
  )
}

/** How many bytes an excerpt shows on each side of an error. */
export const BYTE_WINDOW = 8

export const hex = (byte: number): string => byte.toString(16).padStart(2, '0').toUpperCase()

/** `origin` is the offset of `bytes[0]` in the whole input. */
export const byteSource = (bytes: Uint8Array, origin = 0): Source => ({
  shift: origin,
  slice: (start, end) => bytes.subarray(start, end),
  locate: (offset) => ({ offset: origin + offset, line: 1, column: origin + offset + 1 }),
  found: (offset) => (offset < bytes.length ? `0x${hex(bytes[offset]!)}` : END_OF_INPUT),
  excerpt(offset) {
    const start = Math.max(0, offset - BYTE_WINDOW)
    return { kind: 'bytes', start: origin + start, bytes: [...bytes.subarray(start, offset + BYTE_WINDOW)] }
  },
})

/** The fields that the usual lexers give their tokens. */
type Token = Partial<
  Record<'line' | 'startLine' | 'column' | 'col' | 'startColumn', number> &
    Record<'text' | 'image' | 'value' | 'type' | 'kind', unknown>
> | null

const isPrintable = (value: unknown): boolean => Object(value) !== value

/** An object may have no `toString`, or one that says nothing, so only primitives are shown. */
function describeToken(token: Token): string {
  const fields = isPrintable(token)
    ? [String(token)]
    : [token!.text, token!.image, token!.value, token!.type, token!.kind]
  const name = fields.find((field) => (field ?? null) !== null && isPrintable(field))
  return name === undefined ? 'token' : JSON.stringify(String(name))
}

/** `origin` is the offset of `given[0]` in the whole input. */
export function tokenSource(tokens: readonly unknown[], options: TokenOptions | undefined, origin = 0): Source {
  const { position, describe } = (options ?? {}) as TokenOptions<Token>
  for (const callback of [position, describe, options?.end]) checkedFunction(callback ?? describeToken, 'tokens')
  return {
    shift: origin,
    slice: (start, end) => tokens.slice(start, end),
    locate(offset) {
      // The end of the input has no token of its own, so it borrows the place of the last.
      const token = tokens[Math.min(offset, tokens.length - 1)] as Token | undefined
      const own = token === undefined ? undefined : position?.(token)
      return {
        offset: origin + offset,
        line: own?.line ?? token?.line ?? token?.startLine ?? 1,
        column: own?.column ?? token?.column ?? token?.col ?? token?.startColumn ?? origin + offset + 1,
      }
    },
    found(offset) {
      if (offset >= tokens.length) return END_OF_INPUT
      const token = tokens[offset] as Token
      return describe?.(token) ?? describeToken(token)
    },
    excerpt: () => ({ kind: 'tokens' }),
  }
}
