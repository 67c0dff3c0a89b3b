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

/** The folders of tests/ that `npm test` leaves out: one needs Chromium, the other the npm registry. */
const APART = ['browser', 'package']

export default {
  projects: [
    {
      ...shared,
      displayName: 'unit',
      testMatch: ['**/*.test.ts'],
      testPathIgnorePatterns: APART.map((folder) => `<rootDir>/tests/${folder}/`),
    },
    ...APART.map((folder) => ({
      ...shared,
      displayName: folder,
      testMatch: [`<rootDir>/tests/${folder}/**/*.test.ts`],
    })),
  ],
  testTimeout: 120_000,
}
