// The code for `chain`, and for fp-ts's `bind` and `chainFirst`.
//
// p.chain(() => q)  =  p.skipThen(q), where the build step has shown that the callback does nothing but give `q`.

import { Does } from '../../analysis/facts.js'
import { sequence } from '../../core/graph/build.js'
import { makeNode } from '../../core/graph/kinds.js'
import type { ChainNode, Node } from '../../core/graph/node.js'
import { blockOf, type Statement, statementOf, wrappingOf } from '../../core/graph/staged.js'
import { isEmptyRecord } from '../../core/graph/values.js'
import { DISPATCH_COST, receive } from '../emit/calls.js'
import { maySucceedEmpty } from '../emit/passes/consumption.js'
import { KEEP_ALL, scoped } from '../emit/scopes.js'
import { propertyKey, quoted } from '../emit/syntax.js'
import type { Site, Writer } from '../emit/writer.js'
import { markerOf } from '../rewrite/markers.js'

/** The parser that the callback of `node` always gives. */
function constantOf(w: Writer, node: Node): Node | null {
  const { kind, flow, sites } = blockOf(node)?.description ?? {}
  if (kind !== 'callback' || typeof flow !== 'number' || sites![flow]!.holes !== undefined) return null
  return w.env.sight.sitesOf(node)?.[flow] ?? null
}

/** The fields of the record that `given` gives, if no callback can have seen that record and changed it. */
function fieldsOf(w: Writer, given: Node): string[] | null {
  const fields: string[] = []
  for (let node = given; ; node = node.inner!) {
    if (markerOf(node) === 'call') continue
    const field = wrappingOf(node)
    if (field !== undefined) return [field, ...fields]
    if (node.kind === 'succeed' && isEmptyRecord(node.data)) return fields
    const statement = statementOf(node)
    if (statement === undefined || constantOf(w, node) === null) return null
    if (statement.field !== null) fields.unshift(statement.field)
  }
}

/** An expression for what `statement` gives. A literal lets V8 drop the records that are only on the way to the last. */
function resultOf(w: Writer, { field }: Statement, fields: string[] | null, scope: string, value: string): string {
  if (field === null) return scope
  const added = `${propertyKey(field)}: ${value}`
  if (fields !== null)
    return `{ ${[...fields.map((key) => `${propertyKey(key)}: ${scope}[${quoted(key)}]`), added].join(', ')} }`
  const copy = w.fresh('record')
  w.line(`let ${copy}`)
  const { helper } = w.env
  if (field in Object.prototype) return `${helper('withField')}(${scope}, ${quoted(field)}, ${value})`
  return `(${copy} = ${helper('copyOfRecord')}(${scope}), ${copy}[${quoted(field)}] = ${value}, ${copy})`
}

/** Gives `null` where a sequence would count the depth otherwise than the core does. */
function emitAsSequence(w: Writer, node: ChainNode, next: Node, site: Site): string | null {
  const statement = statementOf(node)
  const [first, { does, tail }] = [w.env.factsOf(node.inner), w.env.factsOf(next)]
  const nests = (does & Does.nest) !== 0
  if (nests && (site.isTail || (first.okEmpty && first.okConsumed) || (tail && statement === undefined))) return null
  const body = w.env.inlined(next)
  const second =
    nests && first.okConsumed ? makeNode('rule', null, { name: undefined, define: () => body, body }) : body
  const keep = statement === undefined ? 1 : statement.field === null ? 0 : null
  const value = w.node(sequence([node.inner, second], keep), { ...site, isTail: false })
  if (keep !== null || !site.wanted) return value
  const [scope, bound] = w.tuples.get(value)!
  return w.bind('v', resultOf(w, statement!, fieldsOf(w, node.inner), scope!, bound!))
}

export function emitChain(w: Writer, node: ChainNode, site: Site): string {
  const constant = constantOf(w, node)
  const fused = constant && emitAsSequence(w, node, constant, site)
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
      onFailure: () => w.line(w.jump(site.fail)),
    },
  )
  const given = w.env.value(node.data, 'choose')
  const choose = statement === undefined ? given : w.env.constant(`${given}.statement.next`, 'callback')
  const next = w.bind('next', `${helper('chained')}(${choose}(${value}))`)
  const known = fieldsOf(w, inner)
  // No callback can change the empty record, which is frozen.
  const fields = constant !== null || known?.length === 0 ? known : null
  const result = (bound: string): string => resultOf(w, statement!, fields, value, bound)
  w.line('r.offset = i')
  if (site.isTail) {
    const whole = statement === undefined ? next : `${next}.map((bound) => (${result('bound')}))`
    w.line(`${start === null ? '' : `if (i !== ${start}) `}return r.handOver(${whole})`)
    if (start === null) return next
  }
  // As in `finishTail`, what follows consumed input is one level deeper.
  const deeper = site.isTail ? '' : start === null ? ' + 1' : ` + (i === ${start} ? 0 : 1)`
  const depth = w.depth(DISPATCH_COST) + deeper
  // Written out, so that V8 sees the code that this one place calls, and can inline it.
  const call = `${next}.cachedBy === linker ? ${next}.cached(r, i, ${depth}, h) : ${helper('callGiven')}(linker, ${next}, r, ${depth}, h)`
  if (statement === undefined) return receive(w, call, site, { tail: true, fail: true })
  const outcome = w.bind('v', call, 'let')
  w.line(`if (${outcome} === ${helper('TAIL')}) ${outcome} = ${helper('finishTail')}(linker, r, ${depth}, h)`)
  return w.bind('v', result(receive(w, outcome, site, { tail: false, fail: true })))
}
