import { parse } from 'graphql/language/parser.js'

export default (text: string): unknown => parse(text, { noLocation: true })
