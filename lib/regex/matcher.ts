import { Abort } from '../core/machine/signals.js'
import { isLead, isTrail, type Text, UNDECIDED, widthOf } from './open-text.js'
import type { Program, Step } from './program.js'

/** In place of a step on the stack: the entry restores a register. */
const UNDO = -1
/** From a step: it does not match, so go back to the last choice. */
const BACKTRACK = -1
/** Three numbers an entry, 192 MB in all. The native engine overflows at about the same length. */
const MAX_STACK = 3 * 2 ** 24

/**
 * A backtracking search that stops when it needs a character that has not arrived, and goes on from there. The
 * native engine can neither say that it touched the end nor resume, and starting over for each chunk is quadratic.
 */
export class Matcher {
  private step: number
  private offset: number
  private readonly registers: number[]
  /** Entries of a step, an offset and the start of a `star` or -1; or of `UNDO`, a register and its value. */
  private stack = new Int32Array(12)
  private height = 0
  /** Where the `star` that is under way began, or -1. */
  private began = -1
  /** How much of its capture the `recall` that is under way has matched. */
  private recalled = 0

  /** It sees nothing before `floor`. */
  constructor(
    private readonly program: Program,
    private readonly text: Text,
    private readonly start: number,
    private readonly floor: number,
  ) {
    this.step = program.entry
    this.offset = start
    this.registers = new Array<number>(program.slots).fill(-1)
  }

  /** Where the match ends, -1, or `UNDECIDED`, after which it can be asked again. */
  advance(): number {
    const { steps } = this.program
    for (;;) {
      const step = steps[this.step]!
      if (step.op === 'accept') return this.offset
      const next = this.take(step)
      if (next === UNDECIDED) return UNDECIDED
      if (next !== BACKTRACK) this.step = next
      else if (!this.backtrack()) return -1
    }
  }

  /** The index of the step to take next, `BACKTRACK` or `UNDECIDED`. */
  private take(step: Step): number {
    const { registers, offset } = this
    switch (step.op) {
      case 'char': {
        const code = this.beside(offset, step.backward)
        if (code < 0 || !step.test(code)) return code === UNDECIDED ? code : BACKTRACK
        this.offset += step.backward ? -widthOf(code) : widthOf(code)
        return step.next
      }
      case 'star': {
        if (this.began < 0) this.began = offset
        let code: number
        while ((code = this.after(this.offset)) >= 0 && step.test(code)) this.offset += widthOf(code)
        if (code === UNDECIDED) return code
        if (this.offset > this.began) this.push(step.next, this.offset, this.began)
        this.began = -1
        return step.next
      }
      case 'fork':
        return this.fork(step.next, step.other)
      case 'edge': {
        const after = step.readsAhead ? this.after(offset) : -1
        if (after === UNDECIDED) return after
        return step.holds(this.before(offset), after) ? step.next : BACKTRACK
      }
      case 'look':
        registers[step.slot] = this.height
        return this.fork(step.body, step.other)
      case 'looked':
        this.commit(registers[step.slot]!)
        return step.negated ? BACKTRACK : step.next
      case 'mark':
      case 'set':
        this.write(step.slot, step.op === 'set' ? step.value : offset)
        return step.next
      case 'capture':
        this.write(step.slot + 1, Math.min(registers[step.slot]!, offset))
        this.write(step.slot + 2, Math.max(registers[step.slot]!, offset))
        return step.next
      case 'recall':
        return this.recall(registers[step.slot + 1]!, registers[step.slot + 2]!, step.backward, step.next)
      case 'loop':
        if (registers[step.slot]! < step.min) return step.body
        if (registers[step.slot]! >= step.max) return step.next
        return step.greedy ? this.fork(step.body, step.next) : this.fork(step.next, step.body)
      case 'again': {
        const { slot, min, max } = step.loop
        const count = registers[slot]!
        if (step.nullable && count >= min && registers[slot + 1] === offset) return BACKTRACK
        if (count < min || max !== Infinity) this.write(slot, count + 1)
        return step.next
      }
      case 'accept':
      case 'reject':
        return BACKTRACK
    }
  }

  private recall(from: number, to: number, backward: boolean, next: number): number {
    while (from >= 0 && this.recalled < to - from) {
      const wanted = this.beside(backward ? to - this.recalled : from + this.recalled, backward)
      const code = this.beside(this.offset, backward)
      if (code === UNDECIDED) return code
      if (code < 0 || !this.program.alike(wanted, code)) {
        this.recalled = 0
        return BACKTRACK
      }
      this.recalled += widthOf(wanted)
      this.offset += backward ? -widthOf(code) : widthOf(code)
    }
    this.recalled = 0
    return next
  }

  private beside(offset: number, backward: boolean): number {
    return backward ? this.before(offset) : this.after(offset)
  }

  private after(offset: number): number {
    const { text } = this
    if (offset >= text.length) return text.ended ? -1 : UNDECIDED
    return this.program.unicode ? text.codePointAt(offset) : text.unitAt(offset)
  }

  private before(offset: number): number {
    const { text, floor } = this
    if (offset <= floor) return -1
    const unit = text.unitAt(offset - 1)
    const endsPair = this.program.unicode && isTrail(unit) && offset - 1 > floor && isLead(text.unitAt(offset - 2))
    return endsPair ? text.codePointAt(offset - 2) : unit
  }

  private fork(first: number, second: number): number {
    this.push(second, this.offset, -1)
    return first
  }

  private write(slot: number, value: number): void {
    if (this.height > 0) this.push(UNDO, slot, this.registers[slot]!)
    this.registers[slot] = value
  }

  private push(kind: number, first: number, second: number): void {
    if (this.height === this.stack.length) {
      if (this.height >= MAX_STACK) throw new Abort('the text is too long for this regular expression', this.start)
      const larger = new Int32Array(this.height * 2)
      larger.set(this.stack)
      this.stack = larger
    }
    this.stack[this.height++] = kind
    this.stack[this.height++] = first
    this.stack[this.height++] = second
  }

  /** Ends a look-around whose entry is at `base`: goes back to its offset and forgets the choices made inside. */
  private commit(base: number): void {
    const { stack, height } = this
    this.offset = stack[base + 1]!
    this.height = base
    for (let at = base; at < height; at += 3) if (stack[at] === UNDO) this.push(UNDO, stack[at + 1]!, stack[at + 2]!)
  }

  private backtrack(): boolean {
    const { stack } = this
    while (this.height > 0) {
      const top = (this.height -= 3)
      const first = stack[top + 1]!
      const second = stack[top + 2]!
      if (stack[top] === UNDO) {
        this.registers[first] = second
        continue
      }
      this.step = stack[top]!
      // A `star` gives back one character, and stays on the stack while it has more.
      this.offset = second < 0 ? first : first - widthOf(this.before(first))
      if (second >= 0 && this.offset > second) this.push(this.step, this.offset, second)
      return true
    }
    return false
  }
}
