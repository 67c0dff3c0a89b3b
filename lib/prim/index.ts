export {
  anyChar,
  digit,
  letter,
  noneOf,
  oneOf,
  range,
  satisfy,
  space,
  spaces,
  takeWhile,
  takeWhile1,
} from './characters.js'
export { attempt, capture, eof, fail, hidden, lookAhead, notFollowedBy, type Slice, succeed } from './control.js'
export { context, cut, filter, type Objection, report, unexpected, warn } from './errors.js'
export { stringIgnoreCase } from './ignore-case.js'
export { char, string } from './literals.js'
export { memo } from './memo.js'
export { offset } from './offset.js'
export {
  type ErrorContinuation,
  type OkContinuation,
  primitive,
  type PrimitiveError,
  type PrimitiveOptions,
  type PrimitiveState,
  type Reply,
} from './primitive.js'
export { orMissing } from './recovery.js'
export { regex } from './regex.js'
export { gen, lazy, rule } from './rules.js'
export { getState, modifyState, position, setState } from './state.js'
export { between, choice, type ChoiceOf, firstOf, seq, struct } from './structure.js'
export { within } from './within.js'
