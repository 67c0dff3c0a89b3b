import { ambient, newId } from '../../core/graph/ambient.js'
import type { Block } from '../../core/graph/staged.js'

type Steps = Generator<unknown, unknown, unknown>
type Step = IteratorResult<unknown, unknown>

interface Startable extends Block {
  start(): Steps
}

/** What the call of a staged generator function gives. It acts as the generator, unless compiled code takes it first. */
export class Delegation<B extends Startable = Startable> {
  readonly createdAt: number = ambient.parsing ? 0 : newId()
  private steps: Steps | null | undefined

  constructor(readonly stagedBlock: B) {}

  /** Gives `false` if it has been started. Otherwise the caller is to run the block, and this counts as finished. */
  take(): boolean {
    if (this.steps !== undefined) return false
    this.steps = null
    return true
  }

  next(value?: unknown): Step {
    return this.started().next(value)
  }

  return(value?: unknown): Step {
    return this.started().return(value)
  }

  throw(error?: unknown): Step {
    return this.started().throw(error)
  }

  private started(): Steps {
    if (this.steps === null) (this.steps = this.stagedBlock.start()).return(undefined)
    return (this.steps ??= this.stagedBlock.start())
  }
}

// It inherits `Symbol.iterator`, its tag and the iterator helpers from where generators do.
const asGenerator = (): object =>
  Object.setPrototypeOf(
    Delegation.prototype,
    (Object.getPrototypeOf(function* () {}) as { prototype: object }).prototype,
  )

let prototype: object | undefined

export function delegationTo<B extends Startable>(block: B): Delegation<B> {
  prototype ??= asGenerator()
  return new Delegation(block)
}

/** By shape: a program can load the ESM and the CommonJS build together. */
export const isDelegation = <B extends Startable>(value: unknown): value is Delegation<B> =>
  (value as Partial<Delegation> | null | undefined)?.stagedBlock !== undefined
