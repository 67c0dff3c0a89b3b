// The kinds of node that code which only reads a grammar knows, such as the tools. Its switches are exhaustive over these.

import type { Node, NodeOfKind } from './node.js'

export type KnownLeaf = NodeOfKind<
  'succeed' | 'fail' | 'literal' | 'char' | 'span' | 'regex' | 'item' | 'eof' | 'native'
>

export type KnownNode =
  | KnownLeaf
  | NodeOfKind<'seq' | 'choice' | 'repeat' | 'rule' | 'gen' | 'chain' | 'map' | 'capture' | 'label'>
  | NodeOfKind<'attempt' | 'lookAhead' | 'notFollowedBy' | 'around' | 'engine'>

/**
 * `node` as such code reads it. A new kind fails to compile here. Either give a known node with the same parts, which
 * accepts the same input and has the same value, or add the kind above, and the type checker names each reader.
 */
export const known = (node: Node): KnownNode => node
