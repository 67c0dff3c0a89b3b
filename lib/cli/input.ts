import { constants } from 'node:buffer'
import { open } from 'node:fs/promises'
import type { Readable } from 'node:stream'
import { isatty } from 'node:tty'
import type { Flags } from './call.js'
import { fileTrouble, MISUSE, REJECTED, Stop } from './exit.js'
import { stderr, stdout } from './output.js'
import { showProgress, sizeOf } from './progress.js'
import { decoded } from './text.js'

/** The longest string that Node can hold, about 512 MB. */
const MAX_WHOLE = constants.MAX_STRING_LENGTH

/** A file or standard input, as the text or the bytes that a grammar wants. */
export class InputFile {
  readonly name: string
  bytesRead = 0

  constructor(
    private readonly path: string,
    private readonly kind: 'text' | 'bytes',
    private readonly flags: Flags,
  ) {
    this.name = path === '-' ? '<stdin>' : path
    if (kind === 'bytes' && flags.encoding !== undefined)
      throw new Stop(MISUSE, '--encoding is for text, and the grammar reads bytes')
  }

  chunks(limit = Infinity): AsyncIterable<string | Uint8Array> {
    return this.kind === 'text' ? decoded(this.bytes(limit), this.name, this.flags) : this.bytes(limit)
  }

  async whole(): Promise<string | Uint8Array> {
    const chunks: (string | Uint8Array)[] = []
    for await (const chunk of this.chunks(MAX_WHOLE)) chunks.push(chunk)
    return this.kind === 'text' ? chunks.join('') : Buffer.concat(chunks as Uint8Array[])
  }

  private async open(): Promise<{ readonly stream: Readable; readonly size: number }> {
    if (this.path === '-') return { stream: process.stdin, size: 0 }
    const file = await open(this.path)
    return { size: (await file.stat()).size, stream: file.createReadStream() }
  }

  private async *bytes(limit: number): AsyncGenerator<Uint8Array> {
    const isTyped = this.path === '-' && isatty(0)
    if (isTyped) stderr.say('Reading standard input; end it with Ctrl-D.')
    stderr.flush()
    try {
      const { stream, size } = await this.open()
      for await (const chunk of stream as AsyncIterable<Uint8Array>) {
        this.bytesRead += chunk.length
        if (Math.max(size, this.bytesRead) > limit)
          throw new Stop(
            REJECTED,
            `${this.name} is larger than ${sizeOf(limit)}`,
            'Stream it item by item, with --each.',
          )
        if (!isTyped) showProgress(`Read ${sizeOf(this.bytesRead)}${size === 0 ? '' : ` of ${sizeOf(size)}`}`)
        yield chunk
        // What this chunk has led to must not wait in a buffer for the next, which may be long in coming.
        stderr.flush()
        stdout.flush()
      }
    } catch (error) {
      throw error instanceof Stop ? error : fileTrouble(`read ${this.name}`, error)
    }
  }
}
