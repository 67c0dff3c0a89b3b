// The grammars that the modules beside this file were generated from, by release 0.1.0. Users have stored such modules,
// so neither these grammars nor the modules may ever be changed or generated again.

export function grammarsOf(P) {
  const token = (parser) => parser.thenSkip(P.hidden(P.skipMany(P.oneOf(' \n'))))
  const mark = (text) => token(P.string(text))
  const name = token(P.identifier({ reserved: ['let', 'do', 'say'] }))
  const number = token(P.regex(/-?\d+(?:\.\d+)?/).map(Number)).label('number')
  const list = P.context(
    'list',
    P.between(
      mark('['),
      mark(']'),
      P.sepEndBy(
        P.lazy(() => sum),
        mark(','),
      ),
    ),
  )
  const call = P.gen(function* () {
    const callee = yield* name
    if (!(yield* P.optional(mark('(')))) return callee
    const args = yield* P.sepBy(sum, mark(','))
    yield mark(')')
    return { callee, args }
  })
  const counted = P.char('#').skipThen(P.digit.chain((count) => token(P.count(Number(count), P.letter))))
  const quoted = token(P.char('"').skipThen(P.cut(P.manyTill(P.anyChar, P.char('"')))))
  const pair = P.memo(P.struct({ key: P.char('@').skipThen(P.takeWhile1((char) => char >= 'a')), at: P.offset }))
  const tagged = P.choice(P.attempt(P.seq(pair, mark('!'))), token(pair))
  const unit = P.capture(P.seq(P.char('$'), P.regex(/(a|ab)+c/)))
  const shared = P.choice(P.attempt(P.seq(unit, mark('?'))), P.attempt(P.seq(unit, mark('%'))), token(unit))
  const time = P.char('~').skipThen(token(P.parallel(P.choice(P.natural, P.seq(P.natural, P.char(':'), P.natural)))))
  const small = P.filter(number, (value) => value < 1000, 'too large')
  const never = P.char('&').skipThen(P.fail('not yet', { code: 501 }))
  const operand = P.choice(
    small,
    list,
    counted,
    quoted,
    tagged,
    shared,
    time,
    never,
    P.lookAhead(P.letter).skipThen(call),
  )
  const sum = P.rule('sum', () =>
    P.expression(operand, [
      [P.infixRight(mark('^'), (left, right) => ['^', left, right])],
      [P.prefix(mark('!'), (value) => ['!', value])],
      [P.infixLeft(mark('+'), (left, right) => ['+', left, right])],
    ]),
  )
  const product = P.chainl1(
    number,
    mark('*').as((left, right) => left * right),
  )
  const counting = P.modifyState((count) => count + 1)
  const binding = P.seq(
    token(P.keyword('let')),
    name,
    mark('='),
    P.notFollowedBy(P.seq(P.digit, P.letter)),
    sum,
    counting,
  )
  const inner = P.recover(sum.thenSkip(mark(';')), { until: mark(';'), fallback: 'skipped' })
  const block = P.attempt(P.seq(token(P.keyword('do')), P.between(mark('{'), mark('}'), P.many(inner))))
  const said = token(P.stringIgnoreCase('say')).skipThen(P.compile(product))
  const statement = P.choice(block, P.choice(binding, said).thenSkip(mark(';')))
  const program = P.seq(P.spaces, P.many(statement), P.lookAhead(P.seq(P.getState(), P.eof)))

  const record = P.choice(P.bytes('ID').skipThen(P.uint16BE), P.byte(0).skipThen(P.lengthPrefixed(P.uint8)))
  const word = (text) => P.token((found) => found === text, text)

  const sample =
    'let a = f(1, [2.5, b,], g()) + !#2xy ^ "s" + @k! + @k + $abc? + $ac% + $abc + ~4:5; do { 1; x; } SAY 2*3;'
  return {
    text: {
      grammar: program,
      samples: [sample],
      invalid: [
        'let a = ;',
        'do { 1 +; [2 3]; 4; }',
        'let a = "s',
        'let a = 1000;',
        'let a = &;',
        'let a = 1x;',
        'let a = $ab',
      ],
    },
    wide: {
      grammar: P.many(P.choice(...[...'abcdefg€'].map((letter) => P.seq(P.char(letter), P.digit)))),
      samples: ['a1€2g3'],
      invalid: ['a1€', 'ж1'],
    },
    bytes: {
      grammar: P.many(record),
      samples: [Uint8Array.of(0x49, 0x44, 1, 2, 0, 2, 7, 8)],
      invalid: [Uint8Array.of(0x49, 0x44, 1), Uint8Array.of(9)],
    },
    tokens: {
      grammar: P.sepBy1(P.capture(P.seq(word('a'), P.optional(word('b')))), word(',')),
      samples: [['a', 'b', ',', 'a']],
      invalid: [['a', ',', 'b']],
    },
  }
}
