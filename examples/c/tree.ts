export type Expression =
  | { readonly kind: 'name' | 'constant' | 'string'; readonly text: string }
  | { readonly kind: 'prefix' | 'postfix'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'conditional'; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
  | { readonly kind: 'index'; readonly array: Expression; readonly index: Expression }
  | { readonly kind: 'call'; readonly callee: Expression; readonly operands: readonly Expression[] }
  | { readonly kind: 'member'; readonly operator: string; readonly object: Expression; readonly name: string }
  | { readonly kind: 'cast'; readonly type: TypeName; readonly operand: Expression }
  | { readonly kind: 'literal'; readonly type: TypeName; readonly value: Initializer }
  /** `sizeof` and the built-ins that take a type. */
  | { readonly kind: 'query'; readonly operator: string; readonly type: TypeName; readonly operand?: Expression }
  | { readonly kind: 'statements'; readonly block: Statement }

export type Specifier =
  | { readonly kind: 'keyword' | 'typedef name'; readonly text: string }
  | { readonly kind: 'struct' | 'union'; readonly tag: string | undefined; readonly fields?: readonly Field[] }
  | { readonly kind: 'enum'; readonly tag: string | undefined; readonly enumerators?: readonly Enumerator[] }
  | { readonly kind: 'typeof'; readonly of: Expression | TypeName }

export interface Field {
  readonly specifiers: readonly Specifier[]
  readonly declarators: readonly { readonly declarator?: Declarator; readonly width: Expression | undefined }[]
}

export interface Enumerator {
  readonly name: string
  readonly value: Expression | undefined
}

/** It wraps its name from the inside out. An abstract declarator has `undefined` in place of a name. */
export type Declarator =
  | { readonly kind: 'name'; readonly text: string }
  | { readonly kind: 'pointer'; readonly qualifiers: readonly string[]; readonly inner: Declarator | undefined }
  | { readonly kind: 'array'; readonly size: Expression | '*' | undefined; readonly inner: Declarator | undefined }
  | { readonly kind: 'function'; readonly parameters: readonly Parameter[]; readonly inner: Declarator | undefined }

export interface TypeName {
  readonly specifiers: readonly Specifier[]
  readonly declarator: Declarator | undefined
}

export type Parameter = TypeName | '...'

export type Designator = { readonly index: Expression } | { readonly field: string }

export type Initializer =
  Expression | readonly { readonly designators: readonly Designator[]; readonly value: Initializer }[]

export interface Declaration {
  readonly kind: 'declaration'
  readonly specifiers: readonly Specifier[]
  readonly declarators: readonly { readonly declarator: Declarator; readonly value: Initializer | undefined }[]
}

export type Statement =
  | Declaration
  | { readonly kind: 'block'; readonly items: readonly Statement[] }
  | { readonly kind: 'expression' | 'return'; readonly value: Expression | undefined }
  | { readonly kind: 'label'; readonly label: string; readonly body: Statement }
  | { readonly kind: 'case'; readonly value: Expression | undefined; readonly body: Statement }
  | { readonly kind: 'if'; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
  | { readonly kind: 'switch' | 'while' | 'do'; readonly test: Expression; readonly body: Statement }
  | {
      readonly kind: 'for'
      readonly start: Statement
      readonly test: Expression | undefined
      readonly step: Expression | undefined
      readonly body: Statement
    }
  | { readonly kind: 'goto'; readonly label: string }
  | { readonly kind: 'continue' | 'break' }

export interface FunctionDefinition {
  readonly kind: 'function'
  readonly name: string
  readonly specifiers: readonly Specifier[]
  readonly declarator: Declarator
  /** The types of the parameters, in a definition of the old style. */
  readonly declarations: readonly Declaration[]
  readonly body: Statement
}

export type TranslationUnit = readonly (Declaration | FunctionDefinition)[]

export const nameOf = (declarator: Declarator | undefined): string | undefined =>
  declarator === undefined || declarator.kind === 'name' ? declarator?.text : nameOf(declarator.inner)

/** The parameters of the function that a declarator declares: those nearest to its name. */
export function parametersOf(declarator: Declarator | undefined): readonly Parameter[] | undefined {
  if (declarator === undefined || declarator.kind === 'name') return undefined
  return parametersOf(declarator.inner) ?? (declarator.kind === 'function' ? declarator.parameters : undefined)
}
