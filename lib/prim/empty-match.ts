// Whether a parser can match nothing, as far as its graph shows. `lib/analysis` knows more, but would bring a reader
// of regular expressions into the bundle of everyone who has an operator table.

import { bodyOf, newNode, nodeOf, parserOf } from '../core/graph/build.js'
import type { ChoiceNode, Node, RuleNode } from '../core/graph/node.js'
import type { Parser } from '../core/graph/parser.js'
import { known } from '../core/graph/vocabulary.js'
import { lazy } from './rules.js'
import { choice } from './structure.js'

/** With each assertion made optional, an expression matches the empty text if it can match nothing anywhere. */
function regexMayBeEmpty({ source, flags }: RegExp): boolean {
  const relaxed = source.replace(/\\.|\[(?:\\.|[^\\\]])*\]|\(\?<?[=!]/gs, (part) =>
    part.startsWith('(') ? '(?:|' : /^\\b$/i.test(part) ? '(?:)' : part,
  )
  return new RegExp(relaxed, flags).test('')
}

/** Past this the answer is no, which also ends a walk round a recursive rule. */
const MAX_DEPTH = 32

type Opener = (rule: RuleNode) => Node | null

/** `ifUnseen` is the answer for what only a run shows: a do-block, or what a `chain` goes on with. */
function mayBeEmpty(given: Node, open: Opener, ifUnseen: boolean, depth = 0): boolean {
  const node = known(given)
  const isSo = (part: Node | null): boolean =>
    part !== null && depth < MAX_DEPTH && mayBeEmpty(part, open, ifUnseen, depth + 1)
  switch (node.kind) {
    case 'succeed':
    case 'lookAhead':
    case 'notFollowedBy':
      return true
    case 'literal':
      return node.data.text === ''
    case 'span':
      return node.data.min === 0
    case 'regex':
      return regexMayBeEmpty(node.data.sticky)
    case 'native':
      return node.data.consumes === 'never'
    case 'seq':
      return node.data.items.every(isSo)
    case 'choice':
      return node.data.alternatives.some(isSo)
    case 'repeat': {
      const { min, link, collect } = node.data
      const hasEmptyStart = typeof collect !== 'object' || isSo(collect.seed)
      return hasEmptyStart && (min === 0 || isSo(node.inner)) && (link?.role !== 'until' || isSo(link.node))
    }
    case 'rule':
      return isSo(open(node))
    case 'chain':
      return ifUnseen && isSo(node.inner)
    case 'gen':
      return ifUnseen
    case 'char':
    case 'item':
    case 'eof':
    case 'fail':
      return false
    case 'map':
    case 'capture':
    case 'attempt':
    case 'label':
    case 'around':
    case 'engine':
      return isSo(node.inner)
  }
}

type EmptyMatch = 'yes' | 'no' | 'unseen'

function emptyMatchOf(node: Node, open: Opener): EmptyMatch {
  if (mayBeEmpty(node, open, false)) return 'yes'
  return mayBeEmpty(node, open, true) ? 'unseen' : 'no'
}

function opened(rule: RuleNode): Node | null {
  try {
    return bodyOf(rule)
  } catch {
    // The definition throws again if the parse reaches it.
    return null
  }
}

/**
 * A choice of what `arrange` gives, which is told for each of the `parsers` whether it can match nothing. If that
 * depends on a rule, which may not be defined yet, it is called when the alternatives are first read.
 */
export function choiceByEmptyMatch(
  parsers: readonly Parser<unknown>[],
  arrange: (mayMatchNothing: readonly EmptyMatch[]) => Parser<unknown>[],
): Parser<unknown> {
  const answers = (open: Opener): EmptyMatch[] => parsers.map((parser) => emptyMatchOf(nodeOf(parser), open))
  let metRule = false
  const early = choice(...arrange(answers(() => ((metRule = true), null))))
  if (!metRule) return early
  // Not the rule itself, since stored modules know this node as a choice.
  const late = nodeOf(lazy(() => choice(...arrange(answers(opened))))) as RuleNode
  return parserOf(
    newNode('choice', nodeOf(early).enter, null, {
      biased: false,
      get alternatives() {
        return (bodyOf(late) as ChoiceNode).data.alternatives
      },
    }),
  )
}
