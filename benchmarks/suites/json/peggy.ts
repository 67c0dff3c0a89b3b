// Tokens are taken as text with `$`, and named rules spare Peggy the recording of failures inside them.

import peggy from 'peggy'
import { objectOf, unquote } from './tokens.js'

const parser = peggy.generate(String.raw`
  { const { objectOf, unquote } = options }

  document = _ @value
  value = @(string / number / object / array / constant) _
  object = "{" _ members:member|.., "," _| "}" { return objectOf(members) }
  member = @string _ ":" _ @value
  array = "[" _ @value|.., "," _| "]"
  constant = "true" { return true } / "false" { return false } / "null" { return null }

  string "string" = token:$('"' ([^"\\\x00-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"') { return unquote(token) }
  number "number" = token:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) { return Number(token) }
  _ "whitespace" = [ \t\n\r]*
`)

export default (text: string): unknown => parser.parse(text, { objectOf, unquote })
