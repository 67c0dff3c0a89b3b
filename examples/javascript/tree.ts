// The part of ESTree that ECMAScript 5 uses, without locations.

export interface Identifier {
  type: 'Identifier'
  name: string
}

export interface Literal {
  type: 'Literal'
  value: string | number | boolean | RegExp | null
  raw: string
  regex?: { pattern: string; flags: string }
}

export interface Property {
  type: 'Property'
  key: Identifier | Literal
  value: Expression
  kind: 'init' | 'get' | 'set'
}

export interface FunctionNode<Type> {
  type: Type
  id: Identifier | null
  params: Identifier[]
  body: Block
  expression: false
}

export type Expression =
  | Identifier
  | Literal
  | FunctionNode<'FunctionExpression'>
  | { type: 'ThisExpression' }
  | { type: 'ArrayExpression'; elements: (Expression | null)[] }
  | { type: 'ObjectExpression'; properties: Property[] }
  | { type: 'MemberExpression'; object: Expression; property: Expression; computed: boolean }
  | { type: 'CallExpression' | 'NewExpression'; callee: Expression; arguments: Expression[] }
  | { type: 'UnaryExpression' | 'UpdateExpression'; operator: string; prefix: boolean; argument: Expression }
  | {
      type: 'BinaryExpression' | 'LogicalExpression' | 'AssignmentExpression'
      left: Expression
      operator: string
      right: Expression
    }
  | { type: 'ConditionalExpression'; test: Expression; consequent: Expression; alternate: Expression }
  | { type: 'SequenceExpression'; expressions: Expression[] }

export interface Block {
  type: 'BlockStatement'
  body: Statement[]
}

export interface Declarator {
  type: 'VariableDeclarator'
  id: Identifier
  init: Expression | null
}

export interface Declaration {
  type: 'VariableDeclaration'
  declarations: Declarator[]
  kind: 'var'
}

export interface SwitchCase {
  type: 'SwitchCase'
  test: Expression | null
  consequent: Statement[]
}

export interface CatchClause {
  type: 'CatchClause'
  param: Identifier
  body: Block
}

export type Statement =
  | Block
  | Declaration
  | FunctionNode<'FunctionDeclaration'>
  | { type: 'EmptyStatement' | 'DebuggerStatement' }
  | { type: 'ExpressionStatement'; expression: Expression; directive?: string }
  | { type: 'IfStatement'; test: Expression; consequent: Statement; alternate: Statement | null }
  | { type: 'WhileStatement' | 'DoWhileStatement'; test: Expression; body: Statement }
  | {
      type: 'ForStatement'
      init: Declaration | Expression | null
      test: Expression | null
      update: Expression | null
      body: Statement
    }
  | { type: 'ForInStatement'; left: Declaration | Expression; right: Expression; body: Statement }
  | { type: 'BreakStatement' | 'ContinueStatement'; label: Identifier | null }
  | { type: 'ReturnStatement' | 'ThrowStatement'; argument: Expression | null }
  | { type: 'WithStatement'; object: Expression; body: Statement }
  | { type: 'SwitchStatement'; discriminant: Expression; cases: SwitchCase[] }
  | { type: 'TryStatement'; block: Block; handler: CatchClause | null; finalizer: Block | null }
  | { type: 'LabeledStatement'; label: Identifier; body: Statement }

export interface Program {
  type: 'Program'
  body: Statement[]
  sourceType: 'script'
}

/** Whether `node` can be assigned to. */
export const isTarget = (node: Expression): boolean => node.type === 'Identifier' || node.type === 'MemberExpression'
