// The code for attempts, look-aheads, labels and hooks. Their files in lib/core/machine have the meaning.

import type { AroundNode, LabelNode, Node } from '../../core/graph/node.js'
import { labelledToken } from '../rewrite/labels.js'
import { finishingTail } from './calls.js'
import { and, classTest, literalTest, not, or, peek } from './conditions.js'
import { emitToken, NO_VALUE } from './leaves.js'
import { mayCut } from './passes/consumption.js'
import { mayReadSpeculating, mayWriteState } from './passes/context.js'
import { forbiddenTokens, type Peekable, peekedToken } from './passes/peeks.js'
import { wants } from './passes/recognisers.js'
import { KEEP_ALL, scoped } from './scopes.js'
import { quoted } from './syntax.js'
import type { Demand, Writer } from './writer.js'

/** Locals that hold the registers as they are now. */
function save(w: Writer, inner: Node, { speculates }: { speculates: boolean }) {
  const start = w.bind('start', 'i')
  const [error, errorAt] = [w.bind('error', 'r.error'), w.bind('at', 'r.errorAt')]
  const state = mayWriteState(inner, w.env) ? w.bind('state', 'r.state') : null
  const speculating = speculates && mayReadSpeculating(inner, w.env) ? w.bind('speculating', 'r.speculating') : null
  if (speculating !== null) w.line('r.speculating = true')
  const rewind = (): void => {
    w.line(state === null ? `i = ${start}` : `i = ${start}; r.state = ${state}`)
    w.ahead = null
  }
  return {
    start,
    earlier: `${start}, ${error}, ${errorAt}`,
    stopSpeculating: (): void => w.assign(speculating && 'r.speculating', speculating!),
    rewind,
    restore(): void {
      if (w.env.isObserved) w.line('r.observer.reached(i > r.errorAt ? i : r.errorAt)')
      rewind()
      w.line(`r.error = ${error}; r.errorAt = ${errorAt}`)
    },
  }
}

export function emitAttempt(w: Writer, inner: Node, demand: Demand): string {
  const saved = save(w, inner, { speculates: true })
  return scoped(
    w,
    { wanted: demand.wanted, isTail: false },
    {
      body: (inside) => w.node(inner, inside),
      keepsHints: KEEP_ALL,
      onSuccess: saved.stopSpeculating,
      onFailure() {
        saved.stopSpeculating()
        if (mayCut(inner, w.env)) w.line(`if (r.cut) ${w.jump(demand.abandon)}`)
        w.line(`if (r.errorAt !== ${saved.start}) ${w.env.helper('rewindFailure')}(r, ${saved.earlier})`)
        saved.rewind()
        w.line(w.jump(demand.fail))
      },
    },
  )
}

function tokenTest(w: Writer, token: Peekable): string {
  if (token.kind === 'literal') return token.data.text === '' ? 'true' : literalTest(w, token.data.text)
  const { surely, maybe, width } = classTest(w, token.data.test, peek(w))
  return or(surely, maybe === 'false' ? maybe : and(maybe, `${width('i')} > 0`))
}

export function emitLookAhead(w: Writer, inner: Node, demand: Demand): string {
  const token = peekedToken(inner, w.env)
  if (token !== null && (token.kind === 'literal' || !demand.wanted)) {
    w.failIf(not(tokenTest(w, token)), () => w.error(token.data.error), demand.fail)
    return token.kind === 'literal' ? quoted(token.data.text) : NO_VALUE
  }
  const saved = save(w, inner, { speculates: false })
  return scoped(
    w,
    { wanted: demand.wanted, isTail: false },
    {
      body: (inside) => w.node(inner, inside),
      keepsHints: { onSuccess: false, onFailure: true },
      onSuccess: saved.restore,
      onFailure: () => w.line(w.jump(demand.fail)),
    },
  )
}

export function emitNotFollowedBy(w: Writer, inner: Node, demand: Demand): string {
  const refuseIf = (condition: string): void => w.failIf(condition, () => w.expecting([]), demand.fail)
  const tokens = forbiddenTokens(inner, w.env)
  if (tokens !== null) {
    for (const token of tokens) refuseIf(tokenTest(w, token))
    return NO_VALUE
  }
  const saved = save(w, inner, { speculates: true })
  const cuts = mayCut(inner, w.env)
  scoped(
    w,
    { wanted: wants(false, w.env), isTail: false },
    {
      body: (inside) => w.node(inner, inside),
      keepsHints: { onSuccess: false, onFailure: cuts },
      onSuccess() {
        saved.stopSpeculating()
        saved.restore()
        refuseIf('true')
      },
      onFailure() {
        saved.stopSpeculating()
        if (cuts) w.line(`if (r.cut) ${w.jump(demand.abandon)}`)
        saved.restore()
      },
    },
  )
  return NO_VALUE
}

export function emitLabel(w: Writer, node: LabelNode, demand: Demand): string {
  const token = labelledToken(node, w.env)
  if (token !== null) return emitToken(w, ...token, demand)
  const { inner, data: name } = node
  const isHidden = name === null
  let start = ''
  let rejoin = ''
  return scoped(
    w,
    { wanted: demand.wanted, isTail: demand.isTail && !isHidden },
    {
      body: (inside) => w.node(inner, inside),
      keepsHints: { onSuccess: !isHidden, onFailure: true },
      before({ mayFail, writesError }) {
        // White space and comments often leave the pending error alone, and then there is nothing to put aside.
        if (!mayFail && !writesError) return
        start = w.bind('start', 'i')
        const earlier = `${start}, ${w.bind('error', 'r.error')}, ${w.bind('at', 'r.errorAt')}`
        w.line('r.errorAt = -1')
        w.errorWrites++
        rejoin = `${w.env.helper('rejoinLabelled')}(r, ${isHidden ? 'null' : quoted(name)}, ${earlier})`
      },
      onSuccess() {
        if (rejoin !== '' && isHidden) w.line('r.errorAt = -1')
        if (rejoin !== '' && w.env.factsOf(inner).okEmpty) w.line(`if (i === ${start}) ${rejoin}`)
      },
      onFailure: () => w.line(`if (r.errorAt === ${start}) ${rejoin}`, w.jump(demand.fail)),
    },
  )
}

export function emitAround(w: Writer, { inner, data: hook }: AroundNode, demand: Demand): string {
  const { helper } = w.env
  const name = w.env.value(hook, 'hook')
  const FAIL = helper('FAIL')
  w.line('r.offset = i')
  const mark = w.bind('mark', `${helper('markOf')}(r)`)
  w.line('r.errorAt = -1')
  w.errorWrites++
  // Each call is written out, so that V8 sees one hook at each place and can inline it.
  const outcome = w.bind('v', hook.enter === undefined ? 'undefined' : `${name}.enter(r, ${mark})`, 'let')
  const runChild = (): void => {
    scoped(
      w,
      { wanted: true, isTail: false },
      {
        body: (inside) => w.node(inner, inside),
        keepsHints: KEEP_ALL,
        onSuccess: (value) => w.assign(outcome, value),
        onFailure: () => w.assign(outcome, FAIL),
      },
    )
    w.line('r.offset = i')
  }
  if (hook.enter === undefined) runChild()
  else w.block(`if (${outcome} === ${helper('PROCEED')})`, runChild)
  w.line(`${outcome} = ${name}.leave(r, ${mark}, ${outcome})`)
  if (hook.rescues) w.line(finishingTail(w, outcome))
  w.line(`${helper('closeHook')}(r, ${mark}, ${outcome})`)
  w.line(`if (${outcome} === ${FAIL}) { i = ${mark}.offset; ${w.jump(demand.fail)} }`, 'i = r.offset')
  w.ahead = null
  return outcome
}
