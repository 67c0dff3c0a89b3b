export { link } from '../aot/link.js'
