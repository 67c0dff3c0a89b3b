// Random files of do-blocks. `log` records the order of effects, and `fuel` ends every loop.

export function randomSource(seed, { isPure }) {
  let state = seed
  const below = (count) => Math.floor(((state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32) * count)
  const pick = (items) => items[below(items.length)]
  const oneOf = (...makers) => pick(makers.filter(Boolean))()
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make)
  let serial = 0

  const letter = () => `'${pick(['a', 'b', 'c'])}'`
  const logged = (value) => (isPure ? value : `note(${++serial}, ${value})`)

  function parser(scope, depth = 2) {
    const part = () => parser(scope, depth - 1)
    const token = () =>
      oneOf(
        () => `P.char(${letter()})`,
        () => `sym(${letter()})`,
        () => pick(['A', 'AB', 'later', 'P.letter', 'P.string(setting)', 'P.string(config.text)', 'configured()']),
        scope.parsers.length > 0 && (() => pick(scope.parsers)),
      )
    if (depth === 0) return token()
    return oneOf(
      token,
      token,
      () => `P.optional(${part()})`,
      () => `P.optional(${token()})`,
      () => `P.option(${pick(['[]', 'null', '0', '{ n: 1 }', "'x'", value(scope, 0)])}, ${part()})`,
      () => `orEmpty(${part()})`,
      () => `P.choice(${part()}, ${part()})`,
      () => `P.${pick(['attempt', 'lookAhead', 'notFollowedBy', 'capture', 'hidden'])}(${part()})`,
      () => `P.many(P.seq(P.char(${letter()}), ${part()}))`,
      () => `${part()}.${pick(['label("L")', 'as([])', `thenSkip(${token()})`, `or(${token()})`])}`,
      () => `${part()}.map((m) => [m, ${value({ ...scope, canYield: false }, 0, true)}])`,
      () =>
        `${part()}.chain((m) => ${pick([token(), `m ? ${token()} : ${token()}`, `P.succeed([m])`, `${token()}.as(m)`])})`,
      () => `F.bind('y', () => ${part()})(F.chainFirst(() => ${token()})(F.bind('x', () => ${token()})(F.Do)))`,
      () => `P.string(String(${value(scope, 0)}).slice(0, 1))`,
      () => `(${value(scope, 0)} ? ${part()} : ${part()})`,
      () => pick(['P.fail("no")', 'P.getState()', 'P.modifyState((n) => n + 1)', 'P.cut(A)', 'P.eof', 'P.position']),
      () =>
        `P.gen(function* () { ${statements({ ...scope, variables: isPure ? [] : scope.variables, labels: [], inLoop: false, canYield: true, hasList: false }, 1)} })`,
      () => `P.char('c').skipThen(P.optional(P.lazy(() => ${pick(['one', 'two'])})))`,
      () => `factory(${part()}, ${letter()})`,
    )
  }

  function operand(scope) {
    return oneOf(
      ...Array(7).fill(() => `yield* ${parser(scope)}`),
      () => `yield ${parser(scope, 1)}`,
      !scope.inHelper && (() => `yield* helper(${parser(scope, 1)}, ${value(scope, 0)})`),
      () => `yield* plain(${parser(scope, 0)})`,
      () => `yield* counting(${below(3)})`,
      () => `yield* [${parser(scope, 0)}, ${parser(scope, 0)}]`,
    )
  }

  function value(scope, depth = 2, isQuiet = false) {
    const part = () => value(scope, depth - 1)
    const atom = () => pick([...scope.names, ...scope.names, '1', '0', "'a'", 'null', 'undefined'])
    if (depth === 0 || isQuiet) return atom()
    const read = scope.canYield && (() => `(${operand(scope)})`)
    return oneOf(
      atom,
      read,
      read,
      read,
      () => logged(part()),
      () => `(${part()} ${pick(['&&', '||', '??', '===', '!=', '+', ','])} ${part()})`,
      () => `(${part()} ${pick(['=== undefined', '!== null', '== null'])})`,
      () => `!${part()}`,
      () => `(${part()} ? ${part()} : ${part()})`,
      () => pick([`[${part()}, ...[${part()}], ${part()}]`, `({ p: ${part()}, [${part()}]: ${part()} })`]),
      () => `\`\${${part()}}-\${${part()}}\``,
      () => `box.pair(${part()}, ${part()})`,
      () => `(() => ${atom()})()`,
      scope.variables.length > 0 && (() => `(${pick(scope.variables)} ${pick(['=', '+=', '||=', '??='])} ${part()})`),
    )
  }

  function statements(outer, depth) {
    const scope = { ...outer, declared: new Set() }
    // A name is declared before any use in its block, so that shadowing meets no dead zone by accident.
    const shadows = below(3) === 0 && scope.names.length > 0 ? pick(scope.names) : null
    const head = shadows ? `let ${shadows} = ${letter()}; ` : ''
    return head + some(3, () => statement(scope, depth)).join(' ')
  }

  function statement(scope, depth) {
    const block = (more = {}) => `{ ${statements({ ...scope, ...more }, depth - 1)} }`
    const declare = (keyword, lists, given) => {
      const name = `v${++serial}`
      for (const list of lists) scope[list] = [...scope[list], name]
      return `${keyword} ${name} = ${given};`
    }
    const loop = (write) => {
      const [label, fuel] = [`l${++serial}`, `f${serial}`]
      const inside = statements({ ...scope, inLoop: true, labels: [...scope.labels, label] }, depth - 1)
      return `let ${fuel} = 0; ${label}: ${write(`{ if (++${fuel} > 3) break; ${inside} }`)}`
    }
    const simple = [
      () => `${operand(scope)};`,
      () => `${operand(scope)};`,
      () => declare('const', ['names'], operand(scope)),
      () => declare('let', ['names', 'variables'], value(scope)),
      () => declare('const', ['parsers'], parser(scope, 1)),
      () => `${logged(value(scope))};`,
      () => `if (${value(scope, 1)}) return ${value(scope, 1)};`,
      scope.inLoop && (() => `if (${value(scope, 1)}) ${pick(['break', 'continue'])} ${pick(['', ...scope.labels])};`),
      !isPure &&
        (() =>
          pick([
            `if (${value(scope, 1)}) throw new Error('thrown');`,
            `volatile = ${letter()}; yield* P.optional(P.char(volatile));`,
            'touch(yield* P.option([], P.char("z")));',
            'touch(yield* orEmpty(P.char("z")));',
          ])),
    ]
    if (depth === 0) return oneOf(...simple)
    return oneOf(
      ...simple,
      () => `if (yield* P.optional(${parser(scope, 1)})) ${block()}`,
      () => `if (${value(scope)}) ${block()} else ${block()}`,
      () => loop((body) => `while (${value(scope, 1)}) ${body}`),
      () => loop((body) => `do ${body} while (${value(scope, 1)});`),
      () => loop((body) => `for (let i = ${value(scope, 1)}; ${value(scope, 1)}; i = ${value(scope, 1)}) ${body}`),
      () => loop((body) => `for (const item of ${isPure ? '[1, 2]' : 'closing()'}) ${body}`),
      () => `switch (${value(scope, 1)}) { case 'a': ${block()} case 1: ${block()} break; default: ${block()} }`,
      () =>
        `try { ${logged(value({ ...scope, canYield: below(4) === 0 }, 1))} } catch { ${logged('0')} } finally { ${logged('1')} }`,
    )
  }

  const body = (more = {}) => {
    const scope = { names: [], variables: [], parsers: [], labels: [], canYield: true, ...more }
    return `{ ${statements(scope, 2)} } return ${value(scope, 1)}`
  }
  // `factory` and `helper` come first in the text but use no `factory` of their own, so building always ends.
  const withoutFactory = (text) => text.replaceAll('factory(', 'firstOfTwo(')
  return `
    const log = (exports.log = [])
    const note = (id, value) => (log.push(id), value)
    const touch = (list) => Array.isArray(list) && log.push(list.push(0))
    const box = { tag: 'box', pair(a, b) { return [this.tag, a, b] } }
    const closing = () => ({ [Symbol.iterator]: () => ({ next: () => ({ value: 1 }), return: () => note('closed', {}) }) })
    let setting = 'a', volatile = 'a'
    const config = { text: 'b' }
    const A = P.char('a'), AB = P.seq(A, P.char('b'))
    const sym = (text) => P.string(text).thenSkip(P.spaces)
    const orEmpty = (parser) => P.option([], parser)
    const firstOfTwo = (parser) => parser
    const configured = () => P.string(config.text)
    function* plain(parser) { return [yield parser] }
    function* counting(times) { while (times-- > 0) yield* P.optional(A); return times }
    function* helper(given, n) { ${withoutFactory(body({ parsers: ['given'], names: ['n'], inHelper: true }))} }
    const factory = (given, n) => P.gen(function* () { ${withoutFactory(body({ parsers: ['given'], names: ['n'] }))} })
    const one = P.gen(function* () { ${body()} })
    const two = P.gen(function* () { ${body()} })
    const later = P.string('bc')
    exports.config = config
    exports.grammar = ${pick(['P.choice(one, two, P.letter)', 'P.seq(P.optional(one), P.attempt(two).or(A))', 'one'])}
  `
}
