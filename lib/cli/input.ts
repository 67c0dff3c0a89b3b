import { constants } from 'node:buffer'
import { fstatSync, statSync } from 'node:fs'
import { type FileHandle, open } from 'node:fs/promises'
import { isatty } from 'node:tty'
import type { Flags } from './call.js'
import { fileTrouble, MISUSE, REJECTED, Stop } from './exit.js'
import { stderr, stdout } from './output.js'
import { showProgress, sizeOf } from './progress.js'
import { decoded } from './text.js'

/** The longest string that Node can hold, about 512 MB. */
const MAX_WHOLE = constants.MAX_STRING_LENGTH

const CHUNK_LENGTH = 2 ** 16

/** Not a read stream, which reads ahead: a read from a named pipe cannot be cancelled, and keeps Node from exiting. */
async function* chunksOf(file: FileHandle): AsyncGenerator<Uint8Array> {
  for (;;) {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(CHUNK_LENGTH), 0, CHUNK_LENGTH, null)
    if (bytesRead === 0) return
    yield bytesRead === CHUNK_LENGTH ? buffer : Buffer.from(buffer.subarray(0, bytesRead))
  }
}

/** A file or standard input, as the text or the bytes that a grammar wants. */
export class InputFile {
  readonly name: string
  bytesRead = 0
  private file: FileHandle | undefined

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
    const chunks = this.kind === 'text' ? decoded(this.bytes(limit), this.name, this.flags) : this.bytes(limit)
    // An iterator with no `return` is never read ahead of need. On a pipe such a read could hold the command for ever.
    return this.isRegular() ? chunks : { [Symbol.asyncIterator]: () => ({ next: () => chunks.next() }) }
  }

  /** Lets the command end though the writer of the input has not. */
  async close(): Promise<void> {
    if (this.path === '-') process.stdin.destroy()
    await this.file?.close()
  }

  async whole(): Promise<string | Uint8Array> {
    const chunks: (string | Uint8Array)[] = []
    for await (const chunk of this.chunks(MAX_WHOLE)) chunks.push(chunk)
    await this.close()
    return this.kind === 'text' ? chunks.join('') : Buffer.concat(chunks as Uint8Array[])
  }

  private isRegular(): boolean {
    try {
      return (this.path === '-' ? fstatSync(0) : statSync(this.path)).isFile()
    } catch {
      // Reading it will say what is wrong.
      return false
    }
  }

  private async open(): Promise<{ readonly stream: AsyncIterable<Uint8Array>; readonly size: number }> {
    if (this.path !== '-') {
      const file = (this.file = await open(this.path))
      return { size: (await file.stat()).size, stream: chunksOf(file) }
    }
    // Node gives an empty stream for what it cannot read.
    if (fstatSync(0).isDirectory()) throw new Stop(MISUSE, `cannot read ${this.name}: it is a directory`)
    return { stream: process.stdin, size: 0 }
  }

  private async *bytes(limit: number): AsyncGenerator<Uint8Array> {
    const isTyped = this.path === '-' && isatty(0)
    if (isTyped) stderr.say('Reading standard input; end it with Ctrl-D.')
    stderr.flush()
    try {
      const { stream, size } = await this.open()
      for await (const chunk of stream) {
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
