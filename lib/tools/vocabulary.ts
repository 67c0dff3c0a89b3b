// The kinds of node that the tools have words and pictures for. Their switches are exhaustive over these.

import type { Node, NodeOfKind } from '../core/graph/node.js'

export type KnownLeaf = NodeOfKind<
  'succeed' | 'fail' | 'literal' | 'char' | 'span' | 'regex' | 'item' | 'eof' | 'native'
>

export type KnownNode =
  | KnownLeaf
  | NodeOfKind<'seq' | 'choice' | 'repeat' | 'rule' | 'gen' | 'chain' | 'map' | 'capture' | 'label'>
  | NodeOfKind<'attempt' | 'lookAhead' | 'notFollowedBy' | 'around' | 'engine'>

/**
 * `node` as the tools read it. A new kind fails to compile here. Either give a known node with the same parts that
 * accepts the same input, or add the kind above, and the type checker names each tool that has to learn it.
 */
export const known = (node: Node): KnownNode => node
