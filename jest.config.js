const swc = ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }]

const shared = {
  transform: { '\\.[jt]s$': swc },
  // The dependencies that are published as ESM alone.
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width/|@sveltejs/acorn-typescript/)', '/dist/'],
  moduleNameMapper: {
    '^fourfold/runtime$': '<rootDir>/lib/compile/runtime/index.ts',
    '^fourfold/jest$': '<rootDir>/lib/plugin/jest.ts',
    '^fourfold$': '<rootDir>/lib/index.ts',
    '^fourfold/(.*)$': '<rootDir>/lib/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  setupFilesAfterEnv: ['<rootDir>/tests/support/matchers.ts'],
  roots: ['<rootDir>/tests'],
}

const inFolder = (name) => ({ ...shared, displayName: name, testMatch: [`<rootDir>/tests/${name}/**/*.test.ts`] })

export default {
  // `npm run test:full` runs only the first. The others need a build, Chromium and the npm registry.
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/tests/(browser|package)/'],
    },
    {
      ...shared,
      displayName: 'staged',
      testMatch: ['**/*.test.ts'],
      // These run no grammar of their own in this process, or stage their own.
      testPathIgnorePatterns: ['<rootDir>/tests/(benchmarks|browser|cli|docs|package|plugin|types)/'],
      transform: {
        '/(tests|examples)/.*\\.[jt]s$': ['<rootDir>/dist/cjs/plugin/jest.cjs', { transformer: swc }],
        ...shared.transform,
      },
    },
    inFolder('browser'),
    {
      ...inFolder('package'),
      globalSetup: '<rootDir>/tests/package/set-up.js',
      globalTeardown: '<rootDir>/tests/package/tear-down.js',
    },
  ],
  testTimeout: 120_000,
}
