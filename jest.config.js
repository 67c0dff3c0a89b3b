const shared = {
  transform: {
    '\\.[jt]s$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }],
  },
  // The one dependency that is published as ESM alone.
  transformIgnorePatterns: ['/node_modules/(?!get-east-asian-width/)', '/dist/'],
  moduleNameMapper: {
    '^fourfold/runtime$': '<rootDir>/lib/compile/runtime/index.ts',
    '^fourfold$': '<rootDir>/lib/index.ts',
    '^fourfold/(.*)$': '<rootDir>/lib/$1/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  setupFilesAfterEnv: ['<rootDir>/tests/support/matchers.ts'],
  roots: ['<rootDir>/tests'],
}

const inFolder = (name) => ({ ...shared, displayName: name, testMatch: [`<rootDir>/tests/${name}/**/*.test.ts`] })

export default {
  // `npm run test:full` runs only the first: the second needs Chromium, and the third the npm registry.
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['**/*.test.ts'],
      testPathIgnorePatterns: ['<rootDir>/tests/(browser|package)/'],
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
