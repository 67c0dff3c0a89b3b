// GraphQL documents, operations and schemas alike. The tree is that of graphql-js 16, without locations.

import * as P from 'fourfold'
import { node } from './nodes.js'
import { executableDefinition, shorthandQuery } from './operations.js'
import { ignored } from './tokens.js'
import { typeSystemDefinition, typeSystemExtension } from './type-system.js'
import { description } from './values.js'

const describable = P.choice(typeSystemDefinition, executableDefinition)

// Reading the description once, before the keyword tells what it describes, saves backtracking over it.
const definition = P.gen(function* () {
  const text = yield* description
  return { ...(yield* describable), description: text }
})

const definitions = P.many1(P.choice(definition, typeSystemExtension, shorthandQuery).label('definition'))

const document = ignored.skipThen(node('Document', { definitions }))

export type Document = P.ValueOf<typeof document>

export default document
