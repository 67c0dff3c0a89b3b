import { packageFile } from '../../harness/inputs.js'

export const minified = packageFile('jquery/dist/jquery.min.js', 'jQuery 3, minified')

export const files = [
  packageFile('jquery/dist/jquery.js', 'jQuery 3, with line comments'),
  minified,
  packageFile('lodash/lodash.js', 'lodash 4, mostly block comments'),
  packageFile('underscore/underscore-umd.js', 'Underscore, short functions'),
]
