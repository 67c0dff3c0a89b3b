/** The version in package.json. A module in the present `FORMAT` is used only by the version that wrote it. */
export const VERSION = '0.1.0'
