import fc from 'fast-check'
import * as P from 'fourfold'
import { depthFirstEngines } from '../../support/engines.js'

const everyPosition = P.many(P.anyChar.skipThen(P.position))

/** The place of `offset`, worked out in the obvious way. */
function placeOf(text, offset) {
  const isInsideCrlf = text[offset - 1] === '\r' && text[offset] === '\n'
  const lines = text.slice(0, isInsideCrlf ? offset - 1 : offset).split(/\r\n|\r|\n/)
  return { offset, line: lines.length, column: [...lines.at(-1)].length + (isInsideCrlf ? 2 : 1) }
}

describe.each(depthFirstEngines)('on the %s engine', (_name, engine) => {
  const parse = (grammar, input, options?) => P.parse(engine(grammar), input, options)

  test.each([
    ['€', 1, 1, 2],
    ['😀😀', 4, 1, 3],
    ['\t', 1, 1, 2],
    ['a\nb', 3, 2, 2],
    ['a\r\nb', 4, 2, 2],
    ['a\rb', 3, 2, 2],
    ['\n\r\r\n\n', 5, 5, 1],
    ['😀\n😀', 5, 2, 2],
    ['\u2028\v\f\x85', 4, 1, 5],
    ['\udc00\ud800', 2, 1, 3],
  ])('after %j come offset %i, line %i, column %i', (text, offset, line, column) => {
    expect(parse(P.string(text).skipThen(P.position), text)).toSucceedWith({ offset, line, column })
    expect(parse(P.seq(P.string(text), P.char('1')), `${text}2`).error).toMatchObject({ offset, line, column })
  })

  test('position is right in random text, also when it is asked again after going back', () => {
    const parser = engine(P.seq(P.lookAhead(everyPosition), everyPosition))
    const texts = fc.string({ unit: fc.constantFrom('a', '\n', '\r', '😀', '\ud83d'), maxLength: 12 })
    const isRight = (text) => {
      let offset = 0
      const places = [...text].map((char) => placeOf(text, (offset += char.length)))
      expect(P.parse(parser, text)).toSucceedWith([places, places])
    }
    fc.assert(fc.property(texts, isRight), { seed: 1, numRuns: 300 })
  })

  // Counting from the start of the line or the text for each position would take minutes.
  test.each([
    ['one line', 'a', { line: 1, column: 300_001 }],
    ['one line outside the BMP', '😀', { line: 1, column: 300_001 }],
    ['many lines', '\n', { line: 300_001, column: 1 }],
  ])('position can be asked at every character of %s', (_shape, char, place) => {
    const last = P.foldMany(P.anyChar.skipThen(P.position), null, (_earlier, position) => position)
    expect(parse(last, char.repeat(300_000)).value).toMatchObject(place)
  })

  describe('a byte-order mark', () => {
    test('is skipped, and takes an offset but no column', () => {
      expect(parse(P.seq(P.position, P.capture(P.letter)), '\ufeffa')).toSucceedWith([
        { offset: 1, line: 1, column: 1 },
        'a',
      ])
      expect(parse(P.letter, '\ufeff1').error).toMatchObject({ offset: 1, column: 1, excerpt: { before: '' } })
      expect(parse(P.eof, '\ufeff')).toMatchObject({ ok: true, end: 1 })
    })

    test('is a character anywhere else, and under keepBom', () => {
      expect(parse(P.many(P.anyChar), '\ufeff\ufeffa\ufeff')).toSucceedWith(['\ufeff', 'a', '\ufeff'])
      expect(parse(P.many(P.anyChar), '\ufeffa', { keepBom: true })).toSucceedWith(['\ufeff', 'a'])
    })

    test.each([/^#/, /^#/m, /(?<![^\n])#/, /#(?<=^.)/, /#(?<=^#*)/])(
      'that was skipped is not seen by %p',
      async (pattern) => {
        const heading = engine(P.regex(pattern).thenSkip(P.letter))
        expect(P.parse(heading, '\ufeff#a')).toSucceedWith('#')
        for (const chunks of [['\ufeff#a'], ['\ufeff', '#', 'a']]) {
          expect(await P.parseStream(heading, chunks)).toSucceedWith('#')
          expect((await P.parseEach(heading, chunks).next()).value).toSucceedWith('#')
        }
        expect(P.parse(P.anyChar.skipThen(heading), '\ufeff#a', { keepBom: true })).toFailAt(1)
      },
    )
  })
})

test('places are right in any order, across the milestones of a long text', () => {
  // Seven units, so that a milestone falls on every one of them in turn.
  const text = 'a😀\r\n\rb'.repeat(1100)
  const placeOf = (offset) => {
    const isInsideCrlf = text[offset - 1] === '\r' && text[offset] === '\n'
    const lines = text.slice(0, isInsideCrlf ? offset - 1 : offset).split(/\r\n|\r|\n/)
    return { offset, line: lines.length, column: [...lines.at(-1)].length + (isInsideCrlf ? 2 : 1) }
  }
  const offsets = [7, 2, 5, 1, 3, 6, 4].flatMap((block) => [2, -1, 0, 1].map((step) => block * 1024 + step))
  const jumpTo = (offset) => P.primitive((_state, cok) => cok(null, { offset }))
  const places = P.seq(...offsets.map((offset) => P.lookAhead(jumpTo(offset).skipThen(P.position))))
  expect(P.parsePrefix(places, text)).toSucceedWith(offsets.map(placeOf))
})
