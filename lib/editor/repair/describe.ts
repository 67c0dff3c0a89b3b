import type { Edit } from './edits.js'
import type { FixableError } from './mend.js'

const MAX_QUOTED = 40

/** In quotes, without the blanks around it unless it has nothing else, and cut short if it is long. */
export function quoted(text: string): string {
  const characters = [...(text.trim() || text).slice(0, 2 * MAX_QUOTED + 1)]
  return JSON.stringify(
    characters.length > MAX_QUOTED ? `${characters.slice(0, MAX_QUOTED).join('')}…` : characters.join(''),
  )
}

/** The fix of an error in `text`, in words that can follow its message, such as `inserting it`. */
export function describeFix({ fix, expected, offset }: FixableError, text: string): string {
  function describe({ from, to, insert }: Edit): string {
    const [deleted, inserted] = [quoted(text.slice(from, to)), quoted(insert)]
    // A fix may lie before its error, since that is found only where the text can no longer go on.
    const skipped = text.slice(to, offset)
    const place = skipped.trim() === '' ? '' : ` before ${quoted(skipped)}`
    if (from === to)
      return `inserting ${place === '' && expected.length === 1 && expected[0] === inserted ? 'it' : inserted}${place}`
    const isDeletion = insert === '' || (insert === ' ' && text.slice(from, to).trim() !== '')
    return isDeletion ? `deleting ${deleted}${place}` : `replacing ${deleted}${place} with ${inserted}`
  }
  return fix.length === 0 ? 'found no fix' : fix.map(describe).join(' and ')
}
