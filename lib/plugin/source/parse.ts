import { tsPlugin } from '@sveltejs/acorn-typescript'
import { type Comment, Parser, type Program } from 'acorn'
import { link } from './tree.js'

export interface SourceFile {
  readonly text: string
  readonly name: string
  readonly program: Program
  readonly comments: readonly Comment[]
}

const TYPESCRIPT = /* @__PURE__ */ Parser.extend(tsPlugin())
const TYPESCRIPT_WITH_JSX = /* @__PURE__ */ Parser.extend(tsPlugin({ jsx: true }))

/** Plain JavaScript goes first, since TypeScript reads `a < b > (c)` as a call. */
function parsersFor(name: string): (typeof Parser)[] {
  if (/\.[cm]?ts$/.test(name)) return [TYPESCRIPT]
  return name.endsWith('.tsx') ? [TYPESCRIPT_WITH_JSX] : [Parser, TYPESCRIPT_WITH_JSX]
}

/** Gives `null` for a file that does not parse. Whatever runs it next has the better message. */
export function parseFile(text: string, name: string): SourceFile | null {
  for (const parser of parsersFor(name))
    for (const sourceType of ['module', 'commonjs'] as const) {
      const comments: Comment[] = []
      try {
        // The TypeScript reader refuses to work without `locations`.
        const locations = parser !== Parser
        const program = parser.parse(text, { ecmaVersion: 'latest', sourceType, locations, onComment: comments })
        link(program)
        return { text, name, program, comments }
      } catch {
        continue
      }
    }
  return null
}
