import { partsOf } from '../analysis/graph.js'
import type { Node } from '../core/graph/node.js'

const numbers = /* @__PURE__ */ new WeakMap<object, number>()
let count = 0

const numberOf = (thing: object): number => numbers.get(thing) ?? numbers.set(thing, count++).get(thing)!

/** How deep into a parser two are compared before identity decides. */
const MAX_DEPTH = 6
const MAX_LENGTH = 400

function detailOf(node: Node): string | number {
  switch (node.kind) {
    case 'literal':
      return JSON.stringify(node.data.text)
    case 'regex':
      return String(node.data.sticky)
    case 'char':
    case 'span': {
      const { test } = node.data
      return `${node.kind === 'span' ? node.data.min : ''}:${typeof test === 'function' ? numberOf(test) : `[${test}]`}`
    }
    case 'item':
      return numberOf(node.data.test)
    case 'repeat':
      return `${node.data.min} ${node.data.max} ${node.data.link?.role} ${typeof node.data.collect}`
    case 'native':
    case 'around':
    case 'rule':
    case 'gen':
    case 'chain':
      return numberOf(node.data)
    case 'engine':
      return node.data.name
    default:
      return ''
  }
}

const shapes = /* @__PURE__ */ new WeakMap<Node, string>()

function shapeWithin(node: Node, depth: number): string {
  if (depth === MAX_DEPTH) return `#${numberOf(node)}`
  const parts = partsOf(node).map((part) => shapeWithin(part, depth + 1))
  const shape = `${node.kind}(${detailOf(node)};${parts.join()})`
  return shape.length > MAX_LENGTH ? `#${numberOf(node)}` : shape
}

/** Parsers of one shape accept the same input, though they may have been built apart and give different values. */
export const shapeOf = (node: Node): string => shapes.get(node) ?? shapes.set(node, shapeWithin(node, 0)).get(node)!
