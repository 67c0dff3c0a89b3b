// What both forms of the grammar check in a schema, beyond its syntax.

export const DIRECTIVE_LOCATIONS =
  `QUERY MUTATION SUBSCRIPTION FIELD FRAGMENT_DEFINITION FRAGMENT_SPREAD INLINE_FRAGMENT
  VARIABLE_DEFINITION SCHEMA SCALAR OBJECT FIELD_DEFINITION ARGUMENT_DEFINITION INTERFACE UNION ENUM ENUM_VALUE
  INPUT_OBJECT INPUT_FIELD_DEFINITION DIRECTIVE_DEFINITION`.split(/\s+/)

export const addsSomething = (extension: object): boolean =>
  Object.values(extension).some((part) => Array.isArray(part) && part.length > 0)
