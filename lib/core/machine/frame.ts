import { type PendingError, SILENT } from '../errors/pending-error.js'
import type { Node } from '../graph/node.js'
import type { Continuations } from './continuations.js'
import type { Mark, Run } from './run.js'
import type { State } from './state.js'

/** A node that is waiting for a child: its four continuations, `on`, and what they would close over in Parsec. */
export class Frame<N extends Node = Node> implements Mark {
  offset = 0
  state: State = null as never
  error: PendingError = SILENT
  errorAt = 0
  held: unknown = undefined
  /** How many rules and do-blocks are open around the child. */
  depth = 0
  /** The first frame, from this one outwards, with work left to do once the child has consumed input. */
  committed: Frame = this
  index = 0
  /** For a repetition: where the round began, and the offset at which it may stop. */
  roundStart = 0
  stopAt = 0
  private child: Frame | null = null

  /** The outermost frame has no parent, and its continuations never ask for one. */
  constructor(
    public on: Continuations<N>,
    public node: N,
    readonly parent: Frame,
  ) {}

  /** The frame for a child. No continuation is called twice, so each child can take over that of the one before. */
  push<C extends Node>(run: Run, on: Continuations<C>, node: C): Frame<C> {
    const frame = (this.child ??= new Frame(on, node, this)) as Frame<C>
    frame.on = on
    frame.node = node
    frame.offset = run.offset
    frame.state = run.state
    frame.error = run.error
    frame.errorAt = run.errorAt
    frame.held = undefined
    frame.depth = this.depth
    frame.committed = frame
    frame.index = 0
    return frame
  }

  /** Declares that this frame only passes on a child that consumes, so a tail call may drop it. */
  passingThrough(): this {
    this.committed = this.parent.committed
    return this
  }
}
