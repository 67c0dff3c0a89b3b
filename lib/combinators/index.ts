export { chainl1, chainr1 } from './chains.js'
export { option, optional } from './optional.js'
export { count, foldMany, many, many1, manyTill, skipMany } from './repetition.js'
export { endBy, sepBy, sepBy1, sepEndBy } from './separated.js'
