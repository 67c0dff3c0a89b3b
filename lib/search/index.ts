export { findAll, type Match, replaceAll } from './find.js'
