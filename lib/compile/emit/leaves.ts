import type { PendingError } from '../../core/errors/pending-error.js'
import type { CharTest, ItemNode, Leaf, NativeNode, RegexNode } from '../../core/graph/node.js'
import { byteTable } from '../../core/graph/tabulate.js'
import type { Token } from '../rewrite/labels.js'
import { literalTest, not, peek, unitTest } from './conditions.js'
import { loweredPattern } from './passes/regexes.js'
import { PatternWriter } from './patterns.js'
import { takeAll, takeOne } from './scanning.js'
import { quoted } from './syntax.js'
import type { Demand, Writer } from './writer.js'

export const NO_VALUE = 'undefined'

/** Runs `write`, which moves `i`, and gives the text that it passed. */
function taking(w: Writer, demand: Demand, write: () => void): string {
  const start = demand.wanted ? w.bind('start', 'i') : null
  write()
  return start === null ? NO_VALUE : w.bind('v', `${w.env.isObserved ? 'r.source' : 's'}.slice(${start}, i)`)
}

function character(w: Writer, test: CharTest, error: PendingError, demand: Demand): string {
  const known = peek(w)
  const start = demand.wanted ? w.bind('start', 'i') : null
  const isOneUnit = takeOne(w, { test }, 'i', known, (condition) =>
    w.failIf(condition, () => w.error(error), demand.fail),
  )
  w.ahead = null
  if (start === null) return NO_VALUE
  const unit = 'String.fromCharCode(c)'
  return w.bind('v', isOneUnit ? unit : `i - ${start} === 1 ? ${unit} : s.slice(${start}, i)`)
}

function span(w: Writer, test: CharTest, min: number, error: PendingError, demand: Demand): string {
  return taking(w, demand, () => {
    if (min > 0) character(w, test, error, { ...demand, wanted: false })
    peek(w)
    w.ahead = { codeUnits: takeAll(w, { test }, 'i'), text: '' }
  })
}

function regex(w: Writer, node: RegexNode, error: PendingError, demand: Demand): string {
  const pattern = loweredPattern(node, w.env)
  return taking(w, demand, () => {
    if (pattern === null) {
      const end = w.bind('end', `${w.env.helper('regexEnd')}(r, ${w.env.value(node, 'regex')}, s, i)`)
      if (w.env.factsOf(node).failEmpty) w.failIf(`${end} < 0`, () => w.error(error), demand.fail)
      w.line(`i = ${end}`)
      w.ahead = null
      return
    }
    const [miss, done, start] = [w.exit('miss'), w.exit('matched'), w.fresh('start')]
    const patterns = new PatternWriter(w, 'i', node.data.unicode, w.ahead?.codeUnits ?? null)
    const body = w.apart(() => patterns.match(pattern, miss))
    if (miss.isUsed) {
      w.line(`const ${start} = i`)
      const failing = w.apart(() => {
        w.labelled(miss, [...body, w.jump(done)])
        w.line(`i = ${start}`)
        w.failIf('true', () => w.error(error), demand.fail)
      })
      w.labelled(done, failing)
    } else {
      w.append(body)
    }
    w.ahead = patterns.known && { codeUnits: patterns.known, text: '' }
  })
}

function item(w: Writer, { data: { reads, test } }: ItemNode, error: PendingError, demand: Demand): string {
  const table = reads === 'bytes' ? byteTable(test) : null
  const matches =
    table !== null && table.limit > 0
      ? unitTest(w, table.accepted, peek(w))
      : `i < n ? ${w.env.value(test, 'test')}(s[i]) : r.atEnd() > 0`
  w.failIf(not(matches), () => w.error(error), demand.fail)
  const value = demand.wanted ? w.bind('v', 's[i]') : NO_VALUE
  w.line('i++')
  w.ahead = null
  return value
}

function native(w: Writer, { data }: NativeNode, demand: Demand): string {
  w.line('r.offset = i')
  const value = w.bind('v', `${w.env.value(data, 'native')}.step(r)`)
  w.errorWrites++
  if (data.fails !== 'never') w.line(`if (${value} === ${w.env.helper('FAIL')}) ${w.jump(demand.fail)}`)
  if (data.consumes !== 'never') {
    w.line('i = r.offset')
    w.ahead = null
  }
  return value
}

/** `error` is the token's own, or that of a label on it. */
export function emitToken(w: Writer, node: Token, error: PendingError, demand: Demand): string {
  switch (node.kind) {
    case 'literal': {
      const { text } = node.data
      if (text === '') return '""'
      w.failIf(not(literalTest(w, text)), () => w.error(error), demand.fail)
      w.line(text.length === 1 ? 'i++' : `i += ${text.length}`)
      w.ahead = null
      return quoted(text)
    }
    case 'char':
      return character(w, node.data.test, error, demand)
    case 'span':
      return span(w, node.data.test, node.data.min, error, demand)
    case 'regex':
      return regex(w, node, error, demand)
    case 'item':
      return item(w, node, error, demand)
  }
}

export function emitLeaf(w: Writer, node: Leaf, demand: Demand): string {
  switch (node.kind) {
    case 'succeed':
      return demand.wanted ? w.env.value(node.data, 'constant') : NO_VALUE
    case 'fail':
      w.failIf('true', () => w.error(node.data), demand.fail)
      return NO_VALUE
    case 'eof':
      w.failIf('i < n', () => w.error(node.data), demand.fail)
      w.line('r.atEnd()')
      return NO_VALUE
    case 'native':
      return native(w, node, demand)
    default:
      return emitToken(w, node satisfies Token, node.data.error, demand)
  }
}
