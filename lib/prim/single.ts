import { newNode, nodeOf, parserOf, sequence } from '../core/graph/build.js'
import type { Engine, Node } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { shared } from '../core/graph/shared.js'
import { enterEngine } from '../core/machine/delegating.js'
import { PROCEED } from '../core/machine/run.js'

const DEPTH_FIRST: Engine = { name: 'depthFirst', run: () => PROCEED }

const LEXEME: Engine = { name: 'depthFirst', run: () => PROCEED, isLexeme: true }

const token = (node: Node): Node => newNode('engine', enterEngine, node, DEPTH_FIRST)

const TEXT_LEAVES: readonly Node['kind'][] = ['literal', 'char', 'span', 'regex']

/** `parser` as one token: breadth-first too, it has only its depth-first result. For the library's own use. */
export function single<A, S, I>(parser: Parser<A, S, I>): Parser<A, S, I> {
  const node = nodeOf(parser)
  const isSingle = TEXT_LEAVES.includes(node.kind) || (node.kind === 'engine' && node.data.name === 'depthFirst')
  return isSingle ? parser : parserOf(shared(token, node, null))
}

/** As `single(node.thenSkip(space))`, marked so that a tight span can find the white space. */
export const singleLexeme = (node: Node, space: Node): Node =>
  newNode('engine', enterEngine, sequence([node, space], 0), LEXEME)

/** As `single`, marked so that a search does not begin it after a `part` of a word. */
export const singleWord = (word: Parser<string>, part: Node): Node =>
  newNode('engine', enterEngine, nodeOf(word), { ...DEPTH_FIRST, wordPart: part })
