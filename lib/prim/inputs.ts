export * from './binary-numbers.js'
export { byte, bytes, lengthPrefixed, satisfyByte, takeBytes, takeBytesWhile } from './bytes.js'
export { lift } from './lift.js'
export { anyToken, token } from './tokens.js'
