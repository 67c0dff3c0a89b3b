import type { Lexer } from 'moo'
import nearley from 'nearley'

/** A name for a rule, `{ type }` for a token. */
type Part = string | { readonly type: string }

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- nearley's values are untyped
export type Rule = readonly [name: string, symbols: readonly Part[], postprocess: (parts: any[]) => unknown]

export const first = (parts: unknown[]): unknown => parts[0]

/** What `nearleyc` would generate. The lexer drops the tokens of the type `space`, which is nearley's fastest way. */
export function parserOf(lexer: Lexer, rules: readonly Rule[]): (text: string) => unknown {
  const next = lexer.next.bind(lexer)
  lexer.next = () => {
    let token = next()
    while (token?.type === 'space') token = next()
    return token
  }
  const grammar = nearley.Grammar.fromCompiled({
    // The two packages describe the same interface in types that do not quite agree.
    Lexer: lexer as unknown as nearley.Lexer,
    ParserRules: rules.map(([name, symbols, postprocess]) => ({ name, symbols: [...symbols], postprocess })),
    ParserStart: rules[0]![0],
  })
  return (text) => {
    const { results } = new nearley.Parser(grammar).feed(text)
    if (results.length !== 1) throw new SyntaxError(`${results.length} parses`)
    return results[0]
  }
}

/** Adds to a list in place. That is sound in the grammars here, which never use a list twice. */
export function appended<A>(list: A[], item: A): A[] {
  list.push(item)
  return list
}
