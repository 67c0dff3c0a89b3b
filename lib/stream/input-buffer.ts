import type { Input } from '../core/errors/result.js'
import type { InputKind } from '../core/graph/node.js'
import { BYTE_WINDOW, byteSource, type Source, tokenSource } from '../core/input/source.js'
import type { TokenOptions } from '../core/options.js'

/** How much is kept before the place where a parser stands, for look-behind and for the excerpt of an error. */
export const LOOKBACK = 1024

/** The input that has arrived and is still needed. Its offsets count from the first unit that it holds. */
export interface InputBuffer {
  readonly kind: InputKind
  readonly length: number
  /** How much has been dropped from its front. */
  readonly origin: number
  /** Where parsing begins: 1 after a byte-order mark. */
  readonly start: number
  readonly ended: boolean
  /** Ask again after every change. */
  readonly source: Source
  /** All that it holds, in one piece. */
  content(): Input
  append(chunk: Input): void
  end(): void
  /** Drops about `count` units from the front, and says how many. */
  drop(count: number): number
  /** Whether it holds all that the excerpt of an error at `offset` shows. */
  surrounds(offset: number): boolean
}

/** Chunks are copied, as a source may reuse its buffer, and never overwritten, as parsed values are views on them. */
export class ByteBuffer implements InputBuffer {
  readonly kind = 'bytes'
  readonly start = 0
  length = 0
  origin = 0
  ended = false
  private memory = new Uint8Array(0)
  private bytes = this.memory
  source: Source = byteSource(this.bytes)

  content(): Uint8Array {
    return this.bytes
  }

  append(chunk: Uint8Array): void {
    const length = this.length + chunk.length
    if (length > this.memory.length) {
      this.memory = new Uint8Array(length + Math.max(this.length, 4 * LOOKBACK))
      this.memory.set(this.bytes)
    }
    this.memory.set(chunk, this.length)
    this.resize(length)
  }

  end(): void {
    this.ended = true
  }

  drop(count: number): number {
    this.memory = this.memory.subarray(count)
    this.origin += count
    this.resize(this.length - count)
    return count
  }

  surrounds(offset: number): boolean {
    return offset + BYTE_WINDOW <= this.length
  }

  private resize(length: number): void {
    this.length = length
    this.bytes = this.memory.subarray(0, length)
    this.source = byteSource(this.bytes, this.origin)
  }
}

export class TokenBuffer implements InputBuffer {
  readonly kind = 'tokens'
  readonly start = 0
  origin = 0
  ended = false
  source: Source
  private tokens: unknown[] = []

  constructor(private readonly options: TokenOptions | undefined) {
    this.source = tokenSource(this.tokens, options)
  }

  get length(): number {
    return this.tokens.length
  }

  content(): readonly unknown[] {
    return this.tokens
  }

  append(chunk: readonly unknown[]): void {
    for (const token of chunk) this.tokens.push(token)
  }

  end(): void {
    this.ended = true
  }

  drop(count: number): number {
    this.tokens = this.tokens.slice(count)
    this.origin += count
    this.source = tokenSource(this.tokens, this.options, this.origin)
    return count
  }

  surrounds(): boolean {
    return true
  }
}
