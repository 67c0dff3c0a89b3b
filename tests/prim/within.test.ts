import * as P from 'fourfold'
import { collect } from '../stream/support.js'
import { allEngines, depthFirstEngines } from '../support/engines.js'

const counted = (inner) => P.natural.thenSkip(P.char(':')).chain((n) => P.within(P.count(n, P.anyChar), inner))
const numbers = P.sepBy(P.natural, P.char(','))
const cell = P.regex(/[^;]*/)

describe.each(allEngines)('on the %s engine', (_name, engine) => {
  const fields = engine(P.many(counted(numbers)))

  test('the inner parser sees the field and no more', () => {
    expect(P.parse(fields, '3:1,22:340:')).toSucceedWith([[1, 2], [34], []])
    expect(P.parse(fields, '3:1,2'.repeat(1000))).toSucceedWith(Array(1000).fill([1, 2]))
    expect(P.parse(engine(counted(P.regex(/^a$/)).thenSkip(P.letter)), '1:ab')).toSucceedWith('a')
  })

  test('errors and positions are those of the whole input', () => {
    const second = (inner) => engine(P.string('x\n').skipThen(counted(inner)))
    expect(P.parse(second(numbers), 'x\n3:1,?').error).toMatchObject({ offset: 6, line: 2, column: 5 })
    expect(P.parse(second(P.digit), 'x\n2:12')).toFailAt(5, ['end of input'])
    expect(P.parse(second(P.position), 'x\n0:')).toSucceedWith({ offset: 4, line: 2, column: 3 })
  })

  test('it nests, in bytes and in tokens', () => {
    const box = P.rule('box', () => P.uint8.chain((n) => P.within(P.takeBytes(n), P.many(box))))
    expect(P.parse(engine(P.many(box)), Uint8Array.of(3, 1, 0, 0, 0))).toSucceedWith([[[[]], []], []])
    const any = P.anyToken()
    const pairs = P.many(P.within(P.count(2, any), P.capture(P.many(any))))
    expect(P.parse(engine(pairs), [1, 2, 3, 4])).toSucceedWith([
      [1, 2],
      [3, 4],
    ])
  })

  test('memo does not mix the field with the whole', () => {
    const word = P.memo(P.regex(/\w+/))
    const grammar = P.seq(P.lookAhead(word), P.lookAhead(P.within(P.letter, word)), word)
    expect(P.parse(engine(grammar), 'ab')).toSucceedWith(['ab', 'a', 'ab'])
  })

  test.each(['3:1,22:340:', '3:1,22:3?0:', '3:1,'])('a stream of %j gives the same', async (text) => {
    expect(await P.parseStream(fields, [...text].values())).toEqual(P.parse(fields, text))
    const items = await collect(P.parseEach(engine(counted(numbers)), [...text]))
    expect(items.at(-1).ok).toBe(P.parse(fields, text).ok)
  })

  test('so does a stream of bytes', async () => {
    const boxes = engine(P.many(P.uint8.chain((n) => P.within(P.takeBytes(n), P.many(P.uint8)))))
    const chunks = [2, 7, 8, 1, 9].map((byte) => Uint8Array.of(byte)).values()
    expect(await P.parseStream(boxes, chunks)).toSucceedWith([[7, 8], [9]])
  })
})

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  test('a failure inside has consumed the field, and recovery goes on after it', () => {
    expect(P.parse(engine(P.within(cell, P.digit).or(cell)), 'ab')).toFailAt(0, ['digit'])
    const item = P.recover(counted(numbers).thenSkip(P.char(';')), { until: P.char(';'), fallback: null })
    expect(P.parse(engine(P.many(item)), '3:?;x;1:7;')).toMatchObject({ errors: [{ offset: 2 }], partial: [null, [7]] })
  })

  test('state, notes and effects pass through', async () => {
    const inner = P.seq(
      P.warn('old'),
      P.setState(1),
      P.lift(async () => 0),
      P.digit,
    )
    const result = await P.parseAsync(engine(P.within(cell, inner).thenSkip(P.char(';'))), '7;')
    expect(result).toMatchObject({ ok: true, state: 1, warnings: [{ offset: 0 }] })
  })

  test('deep nesting needs no stack', () => {
    const box = P.rule('box', () => P.uint16BE.chain((n) => P.within(P.takeBytes(n), P.skipMany(box))))
    const bytes = new DataView(new ArrayBuffer(20_000))
    for (let at = 0; at < 20_000; at += 2) bytes.setUint16(at, 20_000 - at - 2)
    expect(P.parse(engine(box), new Uint8Array(bytes.buffer)).ok).toBe(true)
  })
})
