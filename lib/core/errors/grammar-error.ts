/**
 * A mistake in the grammar, as opposed to one in the input. Its message names the rule and the mend.
 *
 * @example
 * try {
 *   P.parse(P.many(P.optional(P.char('z'))), 'zz')
 * } catch (error) {
 *   error instanceof P.GrammarError // => true
 * }
 */
export class GrammarError extends Error {
  override readonly name: string = 'GrammarError'
}
