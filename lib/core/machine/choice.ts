// Parsec's `parserPlus m n`, for any number of alternatives. Three of the continuations of `m` are those of the whole.
// Only `eerr` differs: it runs `n`. So an alternative that has consumed input settles the choice, even if it fails.

import { SILENT } from '../errors/pending-error.js'
import type { ChoiceNode } from '../graph/node.js'
import { type Continuations, eerr, passOn, settle, type Step } from './continuations.js'
import type { Frame } from './frame.js'
import { matchLeaf } from './leaves.js'
import { enter, isImmediate } from './machine.js'
import { FAIL, type Run } from './run.js'

/** Tries the alternatives from `index` on. There is a `frame` only if an earlier one has needed it. */
function nextAlternatives(run: Run, node: ChoiceNode, k: Frame, frame: Frame<ChoiceNode> | null, index: number): Step {
  const { alternatives } = node.data
  const { offset: start, state } = run
  for (; index < alternatives.length; index++) {
    const alternative = alternatives[index]!
    if (!isImmediate(run, alternative)) {
      frame ??= k.push(run, afterAlternative, node).passingThrough()
      frame.index = index
      return enter(run, alternative, frame)
    }
    const outcome = matchLeaf(alternative, run)
    if (outcome !== FAIL || run.failedConsuming(start)) return settle(run, k, start, outcome)
    run.state = state
  }
  if (index === 0) run.fail(SILENT)
  return eerr(run, k)
}

const afterAlternative: Continuations<ChoiceNode> = {
  cok: passOn.cok,
  cerr: passOn.cerr,
  eok: passOn.eok,
  // meerr. The error of `m` stays pending, so `n` adds to it, as in Parsec's `neok` and `neerr`.
  eerr(run, frame) {
    run.state = frame.state
    return nextAlternatives(run, frame.node, frame.parent, frame, frame.index + 1)
  },
}

export function enterChoice(run: Run, node: ChoiceNode, k: Frame): Step {
  return nextAlternatives(run, node, k, null, 0)
}
