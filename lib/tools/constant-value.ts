import { bodyOf } from '../core/graph/build.js'
import type { Node } from '../core/graph/node.js'
import { known } from '../core/graph/vocabulary.js'

const MAX_WRAPPERS = 32

/** The value that `node` has whenever it succeeds, if it has but one. */
export function constantOf(given: Node, budget = MAX_WRAPPERS): { readonly value: unknown } | null {
  if (budget === 0) return null
  const node = known(given)
  switch (node.kind) {
    case 'literal':
      return { value: node.data.text }
    case 'succeed':
      return { value: node.data }
    case 'eof':
    case 'notFollowedBy':
      return { value: undefined }
    case 'repeat':
      return node.data.collect === 'nothing' ? { value: undefined } : null
    case 'seq':
      return typeof node.data.keep === 'number' ? constantOf(node.data.items[node.data.keep]!, budget - 1) : null
    case 'rule':
      return constantOf(bodyOf(node), budget - 1)
    case 'label':
    case 'attempt':
    case 'lookAhead':
    case 'engine':
      return constantOf(node.inner, budget - 1)
    case 'fail':
    case 'char':
    case 'span':
    case 'regex':
    case 'item':
    case 'native':
    case 'choice':
    case 'gen':
    case 'chain':
    case 'map':
    case 'capture':
    case 'around':
      return null
  }
}
