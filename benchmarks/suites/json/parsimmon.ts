import Parsimmon, { type Parser } from 'parsimmon'
import { NUMBER, objectOf, STRING, unquote } from './tokens.js'

const { alt, lazy, regexp, seq, string } = Parsimmon

const whitespace = regexp(/[ \t\n\r]*/)

/** One expression for a mark and the whitespace after it, which saves a step at each. */
const symbol = (char: string): Parser<string> => regexp(new RegExp(`\\${char}[ \\t\\n\\r]*`))

const text = regexp(STRING).map(unquote)

const value: Parser<unknown> = lazy(() =>
  alt<unknown>(
    text,
    regexp(NUMBER).map(Number),
    symbol('{')
      .then(member.sepBy(symbol(',')))
      .skip(string('}'))
      .map(objectOf),
    symbol('[')
      .then(value.sepBy(symbol(',')))
      .skip(string(']')),
    string('true').result(true),
    string('false').result(false),
    string('null').result(null),
  ).skip(whitespace),
)

const member = seq(text.skip(regexp(/[ \t\n\r]*:[ \t\n\r]*/)), value)

const json = whitespace.then(value)

export default (source: string): unknown => json.tryParse(source)
