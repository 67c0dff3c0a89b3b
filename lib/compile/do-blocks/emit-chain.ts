// The code for `chain`, and for fp-ts's `bind` and `chainFirst`.
//
// p.chain(() => q)  =  p.skipThen(q), where the build step has shown that the callback does nothing but give `q`.

import { Does } from '../../analysis/facts.js'
import { sequence } from '../../core/graph/build.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { ChainNode, Node } from '../../core/graph/node.js'
import { blockOf, statementOf, wrappingOf } from '../../core/graph/staged.js'
import { isEmptyRecord } from '../../core/graph/values.js'
import { DISPATCH_COST, receive } from '../emit/calls.js'
import { maySucceedEmpty } from '../emit/passes/consumption.js'
import { KEEP_ALL, scoped } from '../emit/scopes.js'
import { propertyKey, quoted } from '../emit/syntax.js'
import type { Demand, Writer } from '../emit/writer.js'
import { markerOf } from '../rewrite/markers.js'

/** The parser that the callback of `node` always gives. */
function constantOf(w: Writer, node: Node): Node | null {
  const { kind, flow, sites } = blockOf(node)?.description ?? {}
  if (kind !== 'callback' || typeof flow !== 'number' || sites![flow]!.holes !== undefined) return null
  return w.env.sight.sitesOf(node)?.[flow] ?? null
}

/** What is known of a record that do-notation has built. */
interface Fields {
  readonly keys: readonly string[]
  /** A callback that names no parameter has been given it, and could have changed it through `arguments`. */
  readonly isExposed: boolean
}

/** The fields of the record that the callback of `chain` is given, or `null` if a callback may well have changed them. */
function fieldsOf(w: Writer, chain: ChainNode): Fields | null {
  const keys: string[] = []
  let [isExposed, isTaken] = [false, false]
  for (let node: Node = chain; ; node = node.inner!) {
    if (markerOf(node) === 'call') continue
    const [first, statement] = [wrappingOf(node), statementOf(node)]
    if (first !== undefined) return isTaken ? null : { keys: [first, ...keys], isExposed }
    // No callback can change the empty record, which is frozen.
    if (node.kind === 'succeed' && isEmptyRecord(node.data)) return { keys, isExposed: isExposed && keys.length > 0 }
    if (statement === undefined) return null
    if (node !== chain && statement.field !== null) {
      if (isTaken) return null
      keys.unshift(statement.field)
    }
    if (constantOf(w, node) !== null) continue
    isExposed = true
    isTaken ||= statement.next.length > 0
  }
}

/** An expression for what `chain` gives. A literal lets V8 drop the records that are only on the way to the last. */
function resultOf(w: Writer, chain: ChainNode, scope: string, value: string): string {
  const { field } = statementOf(chain)!
  if (field === null) return scope
  const { helper } = w.env
  const copied = (): string => `${helper('withField')}(${scope}, ${quoted(field)}, ${value})`
  const fields = fieldsOf(w, chain)
  if (fields === null) {
    if (field in Object.prototype) return copied()
    const copy = w.bind('record', 'null', 'let')
    return `(${copy} = ${helper('copyOfRecord')}(${scope}), ${copy}[${quoted(field)}] = ${value}, ${copy})`
  }
  const kept = fields.keys.map((key) => `${propertyKey(key)}: ${scope}[${quoted(key)}]`)
  const literal = `{ ${[...kept, `${propertyKey(field)}: ${value}`].join(', ')} }`
  if (!fields.isExposed) return literal
  const keys = w.env.constant(`[${fields.keys.map(quoted).join(', ')}]`, 'keys')
  return `${helper('hasOnlyKeys')}(${scope}, ${keys}) ? ${literal} : ${copied()}`
}

/** Gives `null` where a sequence would count the depth otherwise than the core does. */
function emitAsSequence(w: Writer, node: ChainNode, next: Node, demand: Demand): string | null {
  const statement = statementOf(node)
  const [first, { does, tail }] = [w.env.factsOf(node.inner), w.env.factsOf(next)]
  const nests = (does & Does.nest) !== 0
  if (nests && (demand.isTail || (first.okEmpty && first.okConsumed) || (tail && statement === undefined))) return null
  const body = w.env.inlined(next)
  const second =
    nests && first.okConsumed ? makeNode('rule', null, { name: undefined, define: () => body, body }) : body
  const keep = statement === undefined ? 1 : statement.field === null ? 0 : null
  const value = w.node(sequence([node.inner, second], keep), { ...demand, isTail: false })
  if (keep !== null || !demand.wanted) return value
  const [scope, bound] = w.tuples.get(value)!
  return w.bind('v', resultOf(w, node, scope!, bound!))
}

export function emitChain(w: Writer, node: ChainNode, demand: Demand): string {
  const constant = constantOf(w, node)
  const fused = constant && emitAsSequence(w, node, constant, demand)
  if (fused !== null) return fused

  const { helper } = w.env
  const { inner } = node
  const statement = statementOf(node)
  const start = maySucceedEmpty(inner, w.env) ? w.bind('start', 'i') : null
  // A scope, since a tail call leaves the function without passing the place where its hints are noted.
  const value = scoped(
    w,
    { wanted: true, isTail: false },
    {
      body: (inside) => w.node(inner, inside),
      keepsHints: KEEP_ALL,
      onFailure: () => w.line(w.jump(demand.fail)),
    },
  )
  const given = w.env.value(node.data, 'choose')
  const choose = statement === undefined ? given : w.env.constant(`${given}.statement.next`, 'callback')
  const next = w.bind('next', `${choose}(${value})`)
  const checked = `${helper('chained')}(${next})`
  const result = (bound: string): string => resultOf(w, node, value, bound)
  w.line('r.offset = i')
  if (demand.isTail) {
    const whole = statement === undefined ? checked : `${checked}.map((bound) => (${result('bound')}))`
    w.line(`${start === null ? '' : `if (i !== ${start}) `}return r.handOver(${whole})`)
    if (start === null) return next
  }
  // As in `finishTail`, what follows consumed input is one level deeper.
  const deeper = demand.isTail ? '' : start === null ? ' + 1' : ` + (i === ${start} ? 0 : 1)`
  const depth = w.depth(DISPATCH_COST) + deeper
  // Written out, so that V8 sees the code that this one place calls, and can inline it.
  const call = `${next}?.cachedBy === linker ? ${next}.cached(r, i, ${depth}, h) : ${helper('callGiven')}(linker, ${checked}, r, ${depth}, h)`
  if (statement === undefined) return receive(w, call, demand, { tail: true, fail: true })
  const outcome = w.bind('v', call, 'let')
  w.line(`if (${outcome} === ${helper('TAIL')}) ${outcome} = ${helper('finishTail')}(linker, r, ${depth}, h)`)
  return w.bind('v', result(receive(w, outcome, demand, { tail: false, fail: true })))
}
