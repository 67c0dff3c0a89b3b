// The body of a block as that of a plain function, which calls each site's code and returns when one fails.

import type { Code } from '../source/printer.js'
import { isYield, type Syntax, type SyntaxOf, targetsOf } from '../source/tree.js'
import type { ExpressionLowering } from './lower-expressions.js'

type Loop = SyntaxOf<'WhileStatement' | 'DoWhileStatement' | 'ForStatement'>

export class StatementLowering {
  constructor(private readonly code: ExpressionLowering) {}

  body(body: Syntax): Code {
    const { code } = this
    return code.braced(() => {
      if (body.type !== 'BlockStatement') return this.add('return ', code.run(body, body), ';\n')
      const directives = body.body.filter((statement) => 'directive' in statement && statement.directive !== undefined)
      for (const directive of directives) this.statement(directive)
      this.add(`let ${code.names.leaving} = false;\n`)
      for (const statement of body.body.slice(directives.length)) this.statement(statement)
    })
  }

  /** Takes its pieces after they are made, and so after the statements that making them has added. */
  private add(...pieces: Code[]): void {
    this.code.out.push(pieces)
  }

  private nested(statement: Syntax): Code {
    const statements = statement.type === 'BlockStatement' ? statement.body : [statement]
    return this.code.braced(() => statements.forEach((inner) => this.statement(inner)))
  }

  /** `labels` must stand directly before a loop, and so after whatever is evaluated ahead of it. */
  private statement(node: Syntax, labels = ''): void {
    const { code } = this
    if (!code.yields(node)) return this.add(labels, code.copy(node), ';\n')
    switch (node.type) {
      case 'LabeledStatement':
        return this.statement(node.body, `${labels}${node.label.name}: `)
      case 'ExpressionStatement': {
        const rest = code.lower(node.expression)
        return isYield(node.expression) ? undefined : this.add('(', rest, ');\n')
      }
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations)
          this.add(`${node.kind} `, code.copy(id), init ? [' = (', code.lower(init), ')'] : '', ';\n')
        return
      case 'ReturnStatement':
      case 'ThrowStatement': {
        const text = node.type === 'ReturnStatement' ? 'return (' : 'throw ('
        return this.add({ text, at: node.start }, code.lower(node.argument!), ');\n')
      }
      case 'IfStatement': {
        const test = code.lower(node.test)
        const alternate = (): Code => (node.alternate ? ['else ', this.nested(node.alternate)] : '')
        return this.add(labels, 'if (', test, ') ', this.nested(node.consequent), alternate())
      }
      case 'SwitchStatement':
        return this.switch(node, labels)
      case 'ForInStatement':
      case 'ForOfStatement':
        return this.forEach(node, labels)
      case 'WhileStatement':
      case 'DoWhileStatement':
      case 'ForStatement':
        return this.add(code.braced(() => this.loop(node, labels)))
      default:
        return this.add(labels, this.nested(node))
    }
  }

  private switch({ discriminant, cases }: SyntaxOf<'SwitchStatement'>, labels: string): void {
    const { code } = this
    const subject = code.lower(discriminant)
    const clauses = code.braced(() => {
      for (const { test, consequent } of cases) {
        this.add(test ? ['case (', code.copy(test), '):\n'] : 'default:\n')
        for (const statement of consequent) this.statement(statement)
      }
    })
    this.add(labels, 'switch (', subject, ') ', clauses)
  }

  private forEach({ type, left, right, body }: SyntaxOf<'ForInStatement' | 'ForOfStatement'>, labels: string): void {
    const { code } = this
    const { block, leaving } = code.names
    const items = code.lower(right)
    const open = type === 'ForOfStatement' && code.yields(body) ? 1 : 0
    code.openIterators += open
    const round = this.nested(body)
    code.openIterators -= open
    const source: Code = open ? [`${block}.iterable((`, items, `), () => ${leaving})`] : ['(', items, ')']
    this.add(labels, 'for (', code.copy(left), type === 'ForOfStatement' ? ' of ' : ' in ', source, ') ', round)
  }

  /** What the head declares. With a `yield*` in it, that runs first, and each `let` is then declared anew for the loop. */
  private head(init: Syntax | null | undefined): Code {
    const { code } = this
    if (!init) return ''
    if (!code.yields(init)) return init.type === 'VariableDeclaration' ? code.copy(init) : ['(', code.copy(init), ')']
    if (init.type !== 'VariableDeclaration') return ['(', code.lower(init), ')']
    this.statement(init)
    const names = init.kind === 'let' ? init.declarations.flatMap(({ id }) => targetsOf(id)) : []
    const copies = names.flatMap((id) => (id.type === 'Identifier' ? `${id.name} = ${code.save(id.name)}` : []))
    return copies.length === 0 ? '' : `let ${copies.join(', ')}`
  }

  /** The test and the update go to the top of the round, which is where `continue` leads. */
  private loop(node: Loop, labels: string): void {
    const { code } = this
    const head = this.head(node.type === 'ForStatement' ? node.init : null)
    const update = node.type === 'ForStatement' ? node.update : null
    const isLater = node.type === 'DoWhileStatement' || update ? code.save('false', 'let') : null
    const test = (): void => {
      if (node.test) this.add('if (!(', code.lower(node.test), ')) break;\n')
    }
    const round = code.braced(() => {
      if (isLater !== null) {
        const between = code.braced(update ? () => this.add('(', code.lower(update), ');\n') : test)
        this.add(`if (${isLater}) `, between, `${isLater} = true;\n`)
      }
      if (node.type !== 'DoWhileStatement') test()
      this.add(this.nested(node.body))
    })
    this.add(labels, 'for (', head, ';;) ', round)
  }
}
