import { posix } from 'node:path'
import { defineConfig, type Rolldown, type UserConfig } from 'tsdown'
import { noticesFor } from './lib/cli/playground/notices.ts'

const entry = {
  index: 'lib/index.ts',
  'fp-ts/index': 'lib/fp-ts/index.ts',
  'tools/index': 'lib/tools/index.ts',
  'editor/index': 'lib/editor/index.ts',
  'codemirror/index': 'lib/codemirror/index.ts',
  'compile/runtime/index': 'lib/compile/runtime/index.ts',
  'plugin/index': 'lib/plugin/index.ts',
  'plugin/jest': 'lib/plugin/jest.ts',
}

/** The ESM types re-export the CommonJS ones, so that a parser has one type in a program that loads both builds. */
const forwardTypes: Rolldown.Plugin = {
  name: 'forward-types',
  generateBundle() {
    for (const name of Object.keys(entry)) {
      const target = posix.relative(posix.dirname(`esm/${name}`), `cjs/${name}.cjs`)
      this.emitFile({ type: 'asset', fileName: `${name}.d.ts`, source: `export * from '${target}'\n` })
    }
  },
}

const HOT_CONSTANT = /\b(?:FAIL|TAIL|ambient)\b/g

/**
 * V8 treats a module's own constant as one, but loads an imported one on every use and then compares it the slow way.
 * These come from modules that are in no import cycle, so each importer can take its own copy as it loads.
 */
const copyHotConstants: Rolldown.Plugin = {
  name: 'copy-hot-constants',
  renderChunk: (code, { fileName }) =>
    /^(?:core|prim|compile\/(?:runtime|do-blocks))\//.test(fileName)
      ? code.replace(/^import \{(.*)\} from .*$/gm, (line, names: string) => {
          const copies = (names.match(HOT_CONSTANT) ?? []).map((name) => `\nconst ${name} = imported${name};`)
          return line.replace(names, names.replace(HOT_CONSTANT, '$& as imported$&')) + copies.join('')
        })
      : null,
}

/** The licences of what the playground's page bundles go beside it, and from there into every page. */
const emitNotices: Rolldown.Plugin = {
  name: 'emit-notices',
  generateBundle(_options, bundle) {
    const files = Object.values(bundle).flatMap((output) => (output.type === 'chunk' ? output.moduleIds : []))
    this.emitFile({ type: 'asset', fileName: 'notices.json', source: JSON.stringify(noticesFor(files)) })
  },
}

const shared: UserConfig = { platform: 'neutral', target: 'es2022', checks: { pluginTimings: false } }

export default defineConfig([
  // A file per module lets a bundler drop whole modules, and with them their dependencies.
  {
    ...shared,
    entry: {
      ...entry,
      'cli/bin': 'lib/cli/bin.ts',
      'playground/worker/serve': 'lib/playground/worker/serve.ts',
      'plugin/register': 'lib/plugin/register.ts',
      'plugin/hosts/load-hook': 'lib/plugin/hosts/load-hook.ts',
    },
    format: 'esm',
    outDir: 'dist/esm',
    unbundle: true,
    dts: false,
    // An inlined constant leaves a bare import behind, which bundlers warn of.
    inputOptions: { optimization: { inlineConst: false } },
    plugins: [forwardTypes, copyHotConstants],
    deps: { neverBundle: [/^node:/, /^tsx/] },
  },
  {
    ...shared,
    entry,
    format: 'cjs',
    outDir: 'dist/cjs',
    dts: true,
    // Any group gives the bundler's helpers a chunk of their own. Otherwise they become exports of some entry point.
    outputOptions: { codeSplitting: { groups: [{ name: 'core', test: /lib[\\/]core[\\/][^.]+\.ts$/ }] } },
    // These are published as ESM alone, which `require` cannot load everywhere.
    deps: { alwaysBundle: ['get-east-asian-width', '@sveltejs/acorn-typescript'], neverBundle: [/^node:/] },
    shims: true,
  },
  // Built here with CodeMirror inside, so that the playground's users need not install that.
  {
    ...shared,
    entry: { page: 'lib/playground/page/main.ts' },
    platform: 'browser',
    format: 'iife',
    outDir: 'dist/playground',
    dts: false,
    minify: true,
    plugins: [emitNotices],
    deps: { alwaysBundle: [/./], onlyBundle: false },
  },
])
