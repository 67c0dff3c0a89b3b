// Node runs this on a thread of its own, for each module that is imported.

import type { LoadHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import { stageWithInlineMap } from './source-maps.js'

export const load: LoadHook = async (url, context, nextLoad) => {
  const loaded = await nextLoad(url, context)
  const { source, format } = loaded
  if (!url.startsWith('file:') || url.includes('/node_modules/') || !/^(module|commonjs)/.test(format ?? '') || !source)
    return loaded
  const text = typeof source === 'string' ? source : new TextDecoder().decode(source as Uint8Array)
  const staged = stageWithInlineMap(text, fileURLToPath(url))
  return staged === text ? loaded : { ...loaded, source: staged }
}
