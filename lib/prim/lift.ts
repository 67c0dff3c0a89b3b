import { GrammarError } from '../core/errors/grammar-error.js'
import { checkedFunction } from '../core/graph/build.js'
import type { Parser } from '../core/graph/parser.js'
import { NEEDS_INPUT } from '../core/machine/signals.js'
import { Pause } from '../core/machine/stream.js'
import { native } from './native.js'

/**
 * Pauses the parse until the promise from `effect` settles, and gives its value. It consumes nothing. A rejection
 * rejects the whole parse. It needs `parseAsync`, `parseStream` or `parseEach`.
 *
 * @example
 * const user = P.digit.chain((id) => P.lift(async () => `user ${id}`))
 * const result = await P.parseAsync(user, '7')
 * result.ok && result.value // => 'user 7'
 */
export function lift<A>(effect: () => PromiseLike<A>): Parser<A, unknown, unknown> {
  checkedFunction(effect, 'lift')
  return native({
    name: 'lift',
    consumes: 'never',
    fails: 'never',
    pauses: true,
    step(run) {
      const { stream } = run
      if (stream === null || stream.mode === 'sync')
        throw new GrammarError(
          'The grammar reached lift(), which a synchronous parse cannot wait for. ' +
            'Run it with parseAsync, parseStream or parseEach.',
        )
      // Counted in an optimistic run too, which tells its caller that it did not stop for want of input.
      stream.effects++
      if (stream.mode === 'optimistic') throw NEEDS_INPUT
      return new Pause(Promise.resolve(stream.startEffect(run, effect)), (value) => value)
    },
  })
}
