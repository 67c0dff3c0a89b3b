import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'

export const ROOT = resolve(__dirname, '../..')
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

const FOLDER = process.env.PACKAGE_TEST_FOLDER!
export const TARBALL = join(FOLDER, `fourfold-${MANIFEST.version}.tgz`)

export const INSTALL_TIMEOUT = 600_000

export const tool = (name: string) => join(ROOT, 'node_modules/.bin', name)
export const program = (name: string) => readFileSync(join(__dirname, 'programs', name), 'utf8')

/** Gives what the command prints, and throws all of it if the command fails. */
export function run(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' })
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error ?? stdout + stderr}`)
  return stdout.trim()
}

/** A user's new project, with nothing in it but `packages`. */
export function projectWith(...packages: string[]) {
  const folder = mkdtempSync(join(FOLDER, 'project-'))
  const project = {
    folder,
    write: (name: string, text: string) => writeFileSync(join(folder, name), text),
    run: (command: string, ...args: string[]) => run(folder, command, ...args),
    node: (...args: string[]) => run(folder, process.execPath, ...args),
    /** Compiles strictly, checking the package's own declarations too, with neither Node's types nor the DOM's. */
    tsc(files: string[], options: object, tsc = tool('tsc')) {
      const compilerOptions = {
        strict: true,
        target: 'es2022',
        lib: ['es2022'],
        types: [],
        declaration: true,
        outDir: 'out',
        ...options,
      }
      const hasConsole = compilerOptions.lib.includes('dom')
      project.write('console.d.ts', hasConsole ? '' : 'declare const console: { log(text: string): void }')
      project.write('tsconfig.json', JSON.stringify({ compilerOptions, files: [...files, 'console.d.ts'] }))
      project.run(tsc)
    },
  }
  project.write('package.json', '{ "private": true }')
  project.run('npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', ...packages)
  return project
}
