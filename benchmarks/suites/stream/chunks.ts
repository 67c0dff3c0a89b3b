/** `bytes` in chunks, `times` over, from an async source as a file or a socket is. */
export async function* chunksOf(bytes: Uint8Array, size: number, times = 1): AsyncGenerator<Uint8Array> {
  for (let round = 0; round < times; round++)
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size)
}
