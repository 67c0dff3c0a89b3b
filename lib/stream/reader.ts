import { GrammarError } from '../core/errors/grammar-error.js'
import type { Input } from '../core/errors/result.js'
import type { InputKind } from '../core/graph/node.js'
import { kindOf } from '../core/input/source.js'
import { originOf } from '../core/options.js'
import { ChunkDecoder } from './chunk-decoder.js'
import type { ChunkSource } from './chunks.js'
import { ByteBuffer, type InputBuffer, TokenBuffer } from './input-buffer.js'
import type { StreamOptions } from './options.js'
import { TextBuffer } from './text-buffer.js'

/** The parse needs text at a place where the bytes do not decode. */
export const UNDECODABLE: unique symbol = /* @__PURE__ */ Symbol('undecodable')

/**
 * Bytes are decoded this many at a time. The text of a 64 kB chunk can be too large for V8's young heap, and was
 * measured to cost six times as much a byte.
 */
const PORTION = 2 ** 15

const ignore = (): void => {}

/** Moves chunks from a source to a buffer, and only when asked. */
export class Reader {
  buffer: InputBuffer
  /** The kind of the chunks, once there has been one. */
  kind: InputKind | null = null
  decoder: ChunkDecoder | null = null
  /** How many times it has read. */
  pulls = 0
  /** The source has no more to give. Unlike the buffer's end, this does not say that it all decoded. */
  private isDrained = false
  private isClosed = false
  /** What is left of a chunk that is being decoded. */
  private rest: Uint8Array | null = null
  /** The pull that is under way, or one that was rejected, which every later pull gives again. */
  private pulling: Promise<void> | null = null

  constructor(
    private readonly source: ChunkSource,
    private readonly options: StreamOptions,
  ) {
    this.buffer = this.blankBuffer('text')
  }

  /** How much input has arrived in all. */
  get extent(): number {
    return this.buffer.origin + this.buffer.length
  }

  /** Waits until there is input past `extent`, or it is certain that none will come. */
  async readPast(extent: number): Promise<void> {
    while (this.extent <= extent && !this.buffer.ended && !this.isClosed) {
      if (this.decoder?.failed) throw UNDECODABLE
      await this.pull()
    }
  }

  /**
   * Reads until `isEnough`, but for no longer than `milliseconds`, and not from a source that stays open. An error
   * waits for a read that is needed.
   */
  async readBriefly(milliseconds: number, isEnough: () => boolean): Promise<void> {
    let isLate = false
    let timer: ReturnType<typeof setTimeout> | undefined
    const read = async (): Promise<void> => {
      while (!isLate && this.mayReadAhead && !this.decoder?.isDescribed() && !isEnough()) await this.pull()
    }
    await new Promise<void>((resolve) => {
      timer = setTimeout(resolve, milliseconds)
      read().then(resolve, () => resolve())
    })
    isLate = true
    clearTimeout(timer)
  }

  /** Turns the buffer, from which nothing has been dropped, into one of the kind that the grammar reads. */
  convert(kind: InputKind): void {
    const held = this.buffer.content()
    this.buffer = this.blankBuffer(kind)
    if (this.kind === 'bytes') this.decoder = new ChunkDecoder(this.options.encoding)
    if (this.kind !== null) this.store(held)
    this.kind ??= kind
    if (this.isDrained) this.finish()
  }

  /** It waits for the source to close, unless that would mean waiting for a chunk that may never come. */
  async close(): Promise<void> {
    if (this.isClosed) return
    this.isClosed = true
    const isBusy = this.pulling !== null
    const closing = this.source.close(!isBusy && this.pulls > 0)
    if (isBusy || this.isDrained) closing.catch(ignore)
    else await closing
  }

  private get mayReadAhead(): boolean {
    return !this.isDrained && !this.isClosed && (this.rest !== null || !this.source.staysOpen)
  }

  private pull(): Promise<void> {
    return (this.pulling ??= this.receive())
  }

  private async receive(): Promise<void> {
    const { done, value } = await (this.rest === null ? this.source.pull() : { done: false, value: this.rest })
    this.pulls++
    if (done) {
      this.isDrained = true
      this.finish()
    } else if (!this.isClosed) this.accept(value as Input)
    this.pulling = null
  }

  private accept(chunk: Input): void {
    const kind = kindOf(chunk)
    if (this.kind === null) this.buffer = this.blankBuffer((this.kind = kind))
    if (kind !== this.kind)
      throw new GrammarError(`A chunk of ${kind} came after one of ${this.kind}. Keep to one kind.`)
    // A long item gets as much again, so that it is not started over for each portion.
    const portion = this.decoder === null ? Infinity : Math.max(PORTION, this.buffer.length)
    const rest = chunk.length > portion ? (chunk as Uint8Array).subarray(portion) : null
    // A web stream refills its queue unasked, and may reuse this buffer for that, so what is kept is a copy.
    this.rest = rest === null || chunk === this.rest ? rest : new Uint8Array(rest)
    this.store(this.rest === null ? chunk : (chunk as Uint8Array).subarray(0, portion))
  }

  private store(chunk: Input): void {
    this.buffer.append(this.decoder?.decode(chunk as Uint8Array, false) ?? chunk)
  }

  private finish(): void {
    if (this.decoder !== null) this.buffer.append(this.decoder.decode(new Uint8Array(0), true))
    if (!this.decoder?.failed) this.buffer.end()
  }

  private blankBuffer(kind: InputKind): InputBuffer {
    if (kind === 'text') return new TextBuffer(this.options.keepBom ?? false, originOf(this.options, 0))
    return kind === 'bytes' ? new ByteBuffer() : new TokenBuffer(this.options.tokens)
  }
}
