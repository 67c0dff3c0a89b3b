export { type LanguageOptions, languageSupport } from './language-support.js'
