import { languageOf, partsOf } from '../core/graph/kinds.js'
import type { Node } from '../core/graph/node.js'

const numbers = /* @__PURE__ */ new WeakMap<object, number>()
let count = 0

const numberOf = (thing: object): number => numbers.get(thing) ?? numbers.set(thing, count++).get(thing)!

/** How deep into a parser two are compared before identity decides. */
const MAX_DEPTH = 6
const MAX_LENGTH = 400

const textOf = (detail: unknown): string =>
  Object(detail) === detail && !Array.isArray(detail) ? `#${numberOf(detail as object)}` : JSON.stringify(detail)

const shapes = /* @__PURE__ */ new WeakMap<Node, string>()

function shapeWithin(node: Node, depth: number): string {
  if (depth === MAX_DEPTH) return `#${numberOf(node)}`
  const parts = partsOf(node).map((part) => shapeWithin(part, depth + 1))
  const shape = `${node.kind}(${languageOf(node).map(textOf).join()};${parts.join()})`
  return shape.length > MAX_LENGTH ? `#${numberOf(node)}` : shape
}

/** Parsers of one shape accept the same input, though they may have been built apart and give different values. */
export const shapeOf = (node: Node): string => shapes.get(node) ?? shapes.set(node, shapeWithin(node, 0)).get(node)!
