import { decoded } from '../../lib/cli/text.js'

async function textOf(chunks, flags = {}) {
  let text = ''
  for await (const piece of decoded(chunks, 'in.txt', flags)) text += piece
  return text
}

const CLEAN = 'café 😀\n\nx\ry\n'
const crlf = CLEAN.replaceAll('\n', '\r\n')
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16()

test.each([
  ['UTF-8', Buffer.from(CLEAN)],
  ['CRLF', Buffer.from(crlf)],
  ['a byte-order mark', Buffer.from(`\ufeff${crlf}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${crlf}`, 'utf16le')],
  ['UTF-16BE', utf16be(`\ufeff${crlf}`)],
])('%s gives the clean text, wherever a chunk ends', async (_name, bytes) => {
  for (let cut = 1; cut <= bytes.length; cut++)
    expect(await textOf([bytes.subarray(0, cut), bytes.subarray(cut)])).toBe(CLEAN)
})

test('a CR at the very end is kept, and --keep-crlf keeps them all', async () => {
  expect(await textOf([Buffer.from('a\r')])).toBe('a\r')
  expect(await textOf([Buffer.from(crlf)], { 'keep-crlf': true })).toBe(crlf)
})

test('invalid bytes are named with their line and the flag', async () => {
  const bytes = Buffer.from('a\nb\ncaf\xe9 \x80\n', 'latin1')
  await expect(textOf([bytes])).rejects.toMatchObject({
    status: 1,
    message: 'in.txt:3: byte 0xE9 at offset 7 is not valid UTF-8',
    hint: expect.stringContaining('--encoding'),
  })
  expect(await textOf([bytes], { encoding: 'windows-1252' })).toBe('a\nb\ncafé €\n')
})

test('a character that the end of the file cuts short is invalid', async () => {
  await expect(textOf([Buffer.from('aé').subarray(0, 2)])).rejects.toThrow('0xC3 at offset 1')
})

test.each([
  ['utf-16le', Buffer.from(CLEAN, 'utf16le')],
  ['utf-16be', utf16be(CLEAN)],
])('%s without a mark is not guessed at', async (encoding, bytes) => {
  await expect(textOf([bytes])).rejects.toMatchObject({ hint: expect.stringContaining(`--encoding ${encoding}`) })
  expect(await textOf([bytes], { encoding })).toBe(CLEAN)
})

test('UTF-32 is not taken for UTF-16', async () => {
  await expect(textOf([Buffer.of(0xff, 0xfe, 0, 0, 0x61, 0, 0, 0)])).rejects.toThrow('UTF-32')
})
