export {
  chainEitherK,
  chainOptionK,
  fromEither,
  fromOption,
  fromPredicate,
  optional,
  toEither,
  toOption,
} from './bridges.js'
export { apS, bind, bindTo, Do, let_ as let } from './do-notation.js'
export { compact, filter, filterMap, partition, partitionMap, separate } from './filtering.js'
export * from './instances.js'
export {
  alt,
  ap,
  apFirst,
  apSecond,
  as,
  chain,
  chainFirst,
  chainRec,
  flatMap,
  flatten,
  map,
  of,
  sequenceArray,
  traverseArray,
  zero,
} from './operators.js'
export { asUnit, flap, orElse, tap } from './shorthands.js'
export { chainTaskEitherK, fromTask, fromTaskEither, toTask, toTaskEither } from './tasks.js'
