export { link } from '../aot/link.js'
export { staged } from '../do-blocks/staged.js'
