import { expecting } from '../core/errors/pending-error.js'
import { checkedText } from '../core/graph/build.js'
import { fromRanges } from '../core/graph/char-set.js'
import type { Parser } from '../core/graph/parser.js'
import { interning } from './interning.js'
import { native } from './native.js'

/** Unicode's full case folding, near enough: `ß`, `ẞ` and `SS` all give `ss`, and both sigmas give one. */
function fold(char: string): string {
  // The dotless i has the capital I, but folds to itself.
  if (char === 'ı') return char
  return char < '\x80' ? char.toLowerCase() : char.toLowerCase().toUpperCase().toLowerCase()
}

function inAnyCase(text: string): Parser<string> {
  const wanted = Array.from(text, fold).join('')
  const error = expecting(JSON.stringify(text))
  const ascii = [wanted, wanted.toUpperCase()].map((form) => form.charCodeAt(0)).filter((code) => code < 0x80)
  const first = fromRanges([[0x80, 0xffff], ...ascii.map((code) => [code, code] as const)])
  return native({
    name: `${JSON.stringify(text)} in any case`,
    reads: 'text',
    ...(wanted === ''
      ? { consumes: 'never', fails: 'never' }
      : { consumes: 'always', fails: 'empty', guard: { first, error } }),
    step(run) {
      const input = run.input as string
      const start = run.offset
      let end = start
      for (let matched = 0; matched < wanted.length;) {
        if (end >= input.length) {
          run.atEnd()
          return run.fail(error)
        }
        const char = String.fromCodePoint(input.codePointAt(end)!)
        const folded = fold(char)
        if (!wanted.startsWith(folded, matched)) return run.fail(error)
        matched += folded.length
        end += char.length
      }
      run.offset = end
      return input.slice(start, end)
    },
  })
}

const interned: typeof inAnyCase = /* @__PURE__ */ interning(inAnyCase)

/**
 * `text` in any case, even where that changes its length. Gives the text as the input has it.
 * It matches whole or consumes nothing.
 *
 * @example
 * P.parseOrThrow(P.stringIgnoreCase('straße'), 'STRASSE') // => 'STRASSE'
 */
export function stringIgnoreCase(text: string): Parser<string> {
  return interned(checkedText(text, 'stringIgnoreCase'))
}
