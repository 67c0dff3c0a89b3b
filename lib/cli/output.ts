import { writeSync } from 'node:fs'
import { isatty, type WriteStream } from 'node:tty'
import { visible } from '../core/errors/visible.js'
import { fileTrouble } from './exit.js'
import { hideProgress } from './progress.js'

const BUFFER_LENGTH = 2 ** 16
const RETRY_MS = 2

/** Standard output or standard error. Writes block, so that a slow reader holds back even a parse that never yields. */
class Output {
  /** The reader has gone, as `head` does. Whatever is written from now on is dropped. */
  isClosed = false
  readonly isTerminal: boolean
  private pending = ''

  constructor(private readonly descriptor: 1 | 2) {
    this.isTerminal = isatty(descriptor)
  }

  get hasColor(): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env
    if (NO_COLOR) return false
    if (FORCE_COLOR !== undefined) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false'
    return this.isTerminal && TERM !== 'dumb'
  }

  get columns(): number | undefined {
    return (this.isTerminal && this.terminal().columns) || undefined
  }

  bold(text: string): string {
    return this.hasColor ? `\x1b[1m${text}\x1b[0m` : text
  }

  /** For text that is known to be safe on a terminal. */
  write(text: string): void {
    this.pending += text
    if (this.pending.length >= BUFFER_LENGTH) this.flush()
  }

  /** For lines that may hold the user's text. */
  say(...lines: readonly string[]): void {
    for (const line of lines) this.write(`${visible(line)}\n`)
  }

  flush(): void {
    const text = this.pending
    this.pending = ''
    if (text === '' || this.isClosed) return
    // A Windows console needs Node's stream to show anything but its own code page.
    if (this.isTerminal) return hideProgress(text.endsWith('\n'), () => this.terminal().write(text))
    for (let bytes = Buffer.from(text); bytes.length > 0 && !this.isClosed;)
      bytes = bytes.subarray(this.writeSome(bytes))
  }

  private terminal(): WriteStream {
    return this.descriptor === 1 ? process.stdout : process.stderr
  }

  private writeSome(bytes: Uint8Array): number {
    try {
      return writeSync(this.descriptor, bytes)
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException
      if (code === 'EAGAIN') {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS)
        return 0
      }
      this.isClosed = true
      if (code === 'EPIPE' || code === 'ECONNRESET' || code === 'EOF' || this.descriptor === 2) return 0
      throw fileTrouble('write to standard output', error)
    }
  }
}

export const stdout = new Output(1)
export const stderr = new Output(2)
