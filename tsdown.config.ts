import { defineConfig, type UserConfig } from 'tsdown'

const entry = {
  index: 'lib/index.ts',
  'fp-ts/index': 'lib/fp-ts/index.ts',
  'tools/index': 'lib/tools/index.ts',
  'compile/runtime/index': 'lib/compile/runtime/index.ts',
}

const shared: UserConfig = { platform: 'neutral', target: 'es2022', dts: true }

export default defineConfig([
  // A file per module lets a bundler drop whole modules, and with them their dependencies.
  {
    ...shared,
    entry: { ...entry, 'cli/bin': 'lib/cli/bin.ts' },
    format: 'esm',
    outDir: 'dist/esm',
    unbundle: true,
    deps: { neverBundle: [/^node:/, /^tsx/] },
  },
  // That dependency is published as ESM alone, which `require` cannot load everywhere.
  { ...shared, entry, format: 'cjs', outDir: 'dist/cjs', deps: { alwaysBundle: ['get-east-asian-width'] } },
])
