// Where a finding or an unseen part lies, in the words that the command and the playground share.

import { visible } from '../../core/errors/visible.js'
import { quoted } from '../describe.js'
import type { Unseen } from './lint.js'

export const placeOf = (rule: string | undefined): string =>
  rule === undefined ? 'outside every named rule' : `in rule ${quoted(rule)}`

export const describeUnseen = ({ kind, rule, after }: Unseen): string =>
  kind === 'rule'
    ? `a rule that could not be opened, ${placeOf(rule)}`
    : `a ${kind} ${placeOf(rule)}${after === 'nothing' ? '' : `, after ${visible(after)}`}`
