// V8 gives each generator function a prototype of its own when it is first called, and then every `next` on it misses
// all caches. A block that a parse makes, as `level(n + 1)` does, is called only once, so that was most of its time.

import type { GenNode } from '../../core/graph/node.js'

type Steps = ReturnType<GenNode['data']>

const SHARES_PROTOTYPE: unique symbol = /* @__PURE__ */ Symbol()

let builtIn: { readonly prototype: Steps } | undefined

/** Calls the function of a do-block that a parse has made. `firstStep` then starts it. */
export function generatorOf(body: GenNode['data'] & { [SHARES_PROTOTYPE]?: true }): Steps {
  builtIn ??= Object.getPrototypeOf(function* () {}) as { prototype: Steps }
  if (body[SHARES_PROTOTYPE] === undefined && Object.getPrototypeOf(body) === builtIn && Object.isExtensible(body)) {
    body[SHARES_PROTOTYPE] = true
    body.prototype = builtIn.prototype
  }
  return body()
}

export const firstStep = (body: GenNode['data'], steps: Steps): IteratorResult<unknown, unknown> =>
  SHARES_PROTOTYPE in body ? builtIn!.prototype.next.call(steps) : steps.next()
