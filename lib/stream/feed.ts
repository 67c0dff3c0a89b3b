// How an `async` run matches leaves against a buffer, pausing whenever the answer lies past its end.

import { HERE, movedTo } from '../core/errors/pending-error.js'
import type { Leaf, LiteralNode, RegexNode, SpanNode } from '../core/graph/node.js'
import type { Source } from '../core/input/source.js'
import { windowOn } from '../core/input/window.js'
import { accepts, matchLeaf } from '../core/machine/leaves.js'
import type { Outcome, Run } from '../core/machine/run.js'
import { NEEDS_INPUT } from '../core/machine/signals.js'
import { type Feed, Pause } from '../core/machine/stream.js'
import { looksBehind, OPEN_END, partialMatchEnd, scanRegex } from '../regex/open-end.js'
import { isTrail, type Scan, type Text, UNDECIDED, widthOf } from '../regex/open-text.js'
import { type InputBuffer, LOOKBACK } from './input-buffer.js'
import type { TextBuffer } from './text-buffer.js'

/** Resolves once the buffer has grown or ended. `rereading` is how much the leaf will then have to read again. */
type More = (rereading?: number) => Promise<void>

/** As `matchLeaf`, but it gives `NEEDS_INPUT` and does not throw it. */
function tryLeaf(leaf: Leaf, run: Run, isWhole: boolean): Outcome {
  run.stream!.open = isWhole ? null : OPEN_END
  try {
    return matchLeaf(leaf, run)
  } catch (thrown) {
    if (thrown !== NEEDS_INPUT) throw thrown
    return NEEDS_INPUT
  }
}

/** Bytes and tokens lie in one growing array, so a leaf that has run out of input is simply run again. */
class ArrayFeed implements Feed {
  constructor(
    private readonly buffer: InputBuffer,
    private readonly more: More,
  ) {}

  match(leaf: Leaf, run: Run): Outcome {
    const { buffer } = this
    run.input = buffer.content()
    run.source = buffer.source
    const outcome = tryLeaf(leaf, run, buffer.ended)
    return outcome === NEEDS_INPUT ? new Pause(this.more(), () => this.match(leaf, run)) : outcome
  }
}

/** The leaves whose match may be of any length, and which must therefore not start over for each chunk. */
type Long = LiteralNode | SpanNode | RegexNode

function scanOf(leaf: Long, text: Text, start: number): Scan {
  if (leaf.kind === 'regex') return scanRegex(leaf, text, start)
  let end = start
  if (leaf.kind === 'literal') {
    const wanted = leaf.data.text
    return () => {
      for (; end < start + wanted.length; end++) {
        if (end >= text.length) return text.ended ? -1 : UNDECIDED
        if (text.unitAt(end) !== wanted.charCodeAt(end - start)) return -1
      }
      return end
    }
  }
  const { test, min } = leaf.data
  return () => {
    for (let code; end < text.length && accepts(test, (code = text.codePointAt(end)));) end += widthOf(code)
    if (end === text.length && !text.ended) return UNDECIDED
    return end - start < min ? -1 : end
  }
}

/** How far a new window reaches past the offset. */
const REACH = 16 * LOOKBACK

/** A leaf reads one flat string, so it is shown a window on the buffer, with the run's offsets shifted to match. */
class TextFeed implements Feed {
  private window = ''
  private base = 0
  private source: Source

  constructor(
    private readonly buffer: TextBuffer,
    private readonly more: More,
  ) {
    this.source = buffer
  }

  match(leaf: Leaf, run: Run): Outcome {
    const { buffer } = this
    const { offset } = run
    run.source = buffer
    if (buffer.ended) {
      run.input = buffer.content()
      return tryLeaf(leaf, run, true)
    }
    if ((this.base > 0 && offset < this.base + LOOKBACK) || offset > this.end) this.moveTo(offset)
    else if (offset === this.end && offset < buffer.length) this.widen(offset)
    if (leaf.kind === 'regex') {
      // The window may begin after the text does, or before it, with a byte-order mark.
      const end =
        this.base !== buffer.start && (offset < LOOKBACK || looksBehind(leaf))
          ? UNDECIDED
          : partialMatchEnd(leaf, this.window, offset - this.base)
      if (end === UNDECIDED) return this.scan(leaf, run, scanOf(leaf, buffer, offset))
      return this.conclude(leaf, run, end < 0 ? end : end + this.base)
    }
    for (;;) {
      const outcome = this.inWindow(leaf, run, false)
      if (outcome !== NEEDS_INPUT) return outcome
      if (leaf.kind === 'literal' || leaf.kind === 'span') return this.scan(leaf, run, scanOf(leaf, buffer, offset))
      if (this.end === buffer.length) break
      this.widen(offset)
    }
    return new Pause(this.more(buffer.length - offset), () => {
      this.widen(offset)
      return this.match(leaf, run)
    })
  }

  over(start: number, end: number): Feed {
    const feed = new TextFeed(this.buffer, this.more)
    feed.base = start
    feed.window = this.buffer.slice(start, end)
    feed.source = windowOn(this.buffer, start)
    return { match: (leaf, run) => feed.inWindow(leaf, run, true), over: (from, to) => this.over(from, to) }
  }

  private get end(): number {
    return this.base + this.window.length
  }

  private inWindow(leaf: Leaf, run: Run, isWhole: boolean): Outcome {
    const { base } = this
    const { error, errorAt } = run
    run.input = this.window
    run.source = this.source
    run.offset -= base
    run.errorAt = -1
    try {
      return tryLeaf(leaf, run, isWhole)
    } finally {
      const { error: own, errorAt: ownAt } = run
      run.source = this.buffer
      run.offset += base
      run.error = error
      run.errorAt = errorAt
      if (ownAt >= 0) run.note(ownAt + base, own.offset === HERE ? own : movedTo(own.offset + base, own))
    }
  }

  private scan(leaf: Long, run: Run, scan: Scan): Outcome {
    const end = scan()
    return end === UNDECIDED ? new Pause(this.more(), () => this.scan(leaf, run, scan)) : this.conclude(leaf, run, end)
  }

  private conclude(leaf: Long, run: Run, end: number): Outcome {
    return end < 0 ? run.fail(leaf.data.error) : this.buffer.slice(run.offset, (run.offset = end))
  }

  private moveTo(offset: number): void {
    this.base = Math.max(0, offset - 2 * LOOKBACK)
    this.window = this.buffer.slice(this.base, this.boundary(offset + REACH))
    this.source = windowOn(this.buffer, this.base)
  }

  /** Doubles what the window shows past `offset`. The engine copies nothing for `+=` until a leaf reads the result. */
  private widen(offset: number): void {
    const { end } = this
    if (offset - this.base > 4 * LOOKBACK) this.moveTo(offset)
    this.window += this.buffer.slice(this.end, Math.max(this.end, this.boundary(end + Math.max(REACH, end - offset))))
  }

  /** The nearest offset on the buffer that does not part a surrogate pair. */
  private boundary(offset: number): number {
    const { buffer } = this
    if (offset >= buffer.length) return buffer.length
    return isTrail(buffer.unitAt(offset)) && buffer.codePointAt(offset - 1) > 0xffff ? offset + 1 : offset
  }
}

export const feedOf = (buffer: InputBuffer, more: More): Feed =>
  buffer.kind === 'text' ? new TextFeed(buffer as TextBuffer, more) : new ArrayFeed(buffer, more)
