import { isNode } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'

/** The default export of a grammar's module, or else the name of an export that could be made that. */
export function parserExportedBy(
  exports: Record<string, unknown>,
): { readonly parser: Parser<unknown, unknown, unknown> } | { readonly candidate: string } {
  // A module that was compiled to CommonJS has its default export one level down.
  const node = [exports.default, (exports.default as typeof exports | null | undefined)?.default].find(isNode)
  if (node !== undefined) return { parser: node as unknown as Parser<unknown, unknown, unknown> }
  return { candidate: Object.keys(exports).find((key) => isNode(exports[key])) ?? 'yourParser' }
}
