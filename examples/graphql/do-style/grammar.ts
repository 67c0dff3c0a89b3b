// The GraphQL grammar again, in do-blocks, with each parser written where it is used. It gives the same tree.

import * as P from 'fourfold'
import type { Document } from '../grammar.js'
import { ignored } from '../tokens.js'
import { fragmentDefinition, operationDefinition, shorthandQuery } from './operations.js'
import { typeSystemDefinition, typeSystemExtension } from './type-system.js'
import { description } from './values.js'

const definition = P.gen(function* () {
  const text = yield* description
  return { ...(yield* P.choice(typeSystemDefinition, operationDefinition, fragmentDefinition)), description: text }
})

const document: P.Parser<Document> = P.gen(function* () {
  yield* ignored
  const definitions = yield* P.many1(P.choice(definition, typeSystemExtension, shorthandQuery).label('definition'))
  return { kind: 'Document', definitions }
})

export default document
