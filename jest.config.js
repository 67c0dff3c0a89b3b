export default {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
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
  testTimeout: 120_000,
}
