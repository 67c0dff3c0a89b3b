import { nodeOf } from '../../../lib/core/graph/build.js'
import { sectionsOf } from '../../../lib/tools/diagram/sections.js'
import { viewOf } from '../../../lib/tools/view.js'

function notation(track) {
  if (track.kind === 'seq') return track.items.map(notation).join(' ')
  if (track.kind === 'choice') return `(${track.items.map(notation).join(' | ')})`
  if (track.kind === 'loop') return `{${notation(track.item)} / ${notation(track.back)}}`
  return track.kind === 'literal' ? `"${track.text}"` : track.kind === 'pattern' ? track.text : `<${track.text}>`
}

/** Each diagram as a line of text. `{a / b}` is a loop over `a` that comes back through `b`. */
export const drawn = (parser, options = {}) =>
  sectionsOf(viewOf(nodeOf(parser), options)).map(({ name, track }) => `${name} = ${notation(track)}`)
