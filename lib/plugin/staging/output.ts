// Writing a staged block. lib/core/graph/staged.ts describes what this must give.

import { type Flow, type SiteDescription, STAGED_FORMAT } from '../../core/graph/staged.js'
import { type Code, joined, type Range, replaced, type Replacement } from '../source/printer.js'
import { definitionOf } from '../source/scopes.js'
import { isFunction, isYield, ownNodes, parentOf, type Syntax, unwrapped, withWrappers } from '../source/tree.js'
import type { Block } from './blocks.js'
import { capturesOf, reachOf } from './captures.js'
import { flowOf } from './flow.js'
import { ExpressionLowering } from './lower-expressions.js'
import { StatementLowering } from './lower-statements.js'
import type { Module } from './module.js'
import type { Names } from './names.js'
import type { Hole, Site, Sites } from './sites.js'

/** What the blocks of one file share. */
export interface FileOutput {
  readonly module: Module
  readonly names: Names
  readonly blocks: readonly Block[]
  /** One for each block. */
  readonly replacements: readonly Replacement[]
}

const at = ({ start, end }: Range, code: () => Code): Replacement => ({ start, end, code })

const list = (items: Iterable<string>): string => `() => [${[...items].join(', ')}]`

export class BlockWriter {
  private readonly block: Block
  private readonly inner: readonly Replacement[]
  private readonly held: readonly Replacement[]
  private readonly flow: Flow
  private instanceCode: Code | undefined

  constructor(
    private readonly file: FileOutput,
    private readonly sites: Sites,
  ) {
    const { start, end } = (this.block = sites.block).node
    this.flow = flowOf(file.module, sites)
    this.inner = file.replacements.filter(
      (other) => other.start >= start && other.end <= end && other.end - other.start < end - start,
    )
    this.held = [...sites.parts.values()].map((site) => at(site.node, () => this.fromSite(site)))
  }

  /** A declaration, which is hoisted, so that the block can be made before the end of the file is reached. */
  description(): Code {
    const { module, blocks } = this.file
    const { all } = this.sites
    const { isStateful, inspected } = capturesOf(this.block, module)
    const fields: Code[] = [
      `format: ${STAGED_FORMAT}, kind: "${this.block.kind}"${isStateful ? ', stateful: true' : ''}`,
      ...(inspected.length === 0 ? [] : [`inspects: [${inspected.join(', ')}]`]),
      ...(this.namesSites() ? ['namesSites: true'] : []),
      `flow: ${JSON.stringify(this.flow)}`,
      `sites: ${JSON.stringify(all.map((site) => this.describe(site)))}`,
      ...this.scope('module'),
    ]
    const previews = all.flatMap(({ index, holes }) =>
      holes.flatMap((hole, place) => this.blocksIn(hole).map((inner) => `[${index}, ${place}, ${this.nameOf(inner)}]`)),
    )
    if (previews.length > 0) fields.push(`inHoles: [${previews.join(', ')}]`)
    if (
      all.some(
        ({ constant, holes }) =>
          !constant || constant.needsClosure || holes.length > 0 || this.block.kind === 'callback',
      )
    ) {
      const reach = reachOf(this.block, blocks, module)
      fields.push(
        `reach: ${list(reach.names)}, reachedBlocks: [${reach.blocks.map((inner) => this.nameOf(inner)).join(', ')}]`,
      )
    }
    return [`\nfunction ${this.nameOf(this.block)}() { return {\n`, joined(fields, ',\n'), '\n}; }']
  }

  /** What stands in the place of the block's function. */
  instance(): Code {
    return (this.instanceCode ??= this.block.kind === 'helper' ? this.helper() : this.call())
  }

  private helper(): Code {
    const { node, body } = this.block
    const star = /^function(?:\s|\/\*[^]*?\*\/|\/\/.*)*\*/.exec(
      this.file.module.file.text.slice(node.start, body.start),
    )!
    const head = this.copy({ start: node.start + star[0].length, end: body.start })
    return [{ text: 'function ', at: node.start }, head, '{ return ', this.call(), '; }']
  }

  private call(): Code {
    const { module, names } = this.file
    const { names: captured } = capturesOf(this.block, module)
    const { run, depth, headroom, table, block } = names
    const isCallback = this.block.kind === 'callback'
    const plain = (): Code => {
      const lowering = new ExpressionLowering(module, this.sites, names, (node, more) => this.copy(node, more, true))
      return [
        `direct: (${run}, ${depth}, ${headroom}, ${table}, ${block}) => `,
        new StatementLowering(lowering).body(this.block.body),
      ]
    }
    const fields = [this.original(), ...(isCallback ? [] : [plain()]), ...this.scope('closure')]
    const key = captured === null ? 'null' : list(captured)
    const opening = { text: `${names.staged}(${this.nameOf(this.block)}, ${key}, {\n`, at: this.block.node.start }
    return [opening, joined(fields, ',\n'), '})']
  }

  /** A flow does not show where an exception leads. */
  private namesSites(): boolean {
    const { kind, body } = this.block
    const tries = ownNodes(body, (node) => node.type === 'TryStatement')
    return kind !== 'callback' && tries.every((node) => ownNodes(node, isYield).length === 0)
  }

  /** The code as it was written, with each constant operand taken from its site. */
  private original(): Code {
    const { kind, node, body } = this.block
    const { block } = this.file.names
    const operands = [...this.sites.operands.values()].flatMap((site) =>
      site.constant === null || site.holes.length > 0 ? [] : at(site.node, () => this.fromSite(site)),
    )
    if (kind === 'callback') return [`callback: (${block}) => `, this.copy(node, operands, true)]
    const built = [...this.sites.operands.values()].filter(({ constant, holes }) => !constant || holes.length > 0)
    const named = (this.namesSites() ? built : []).map(({ index, node: operand }) => {
      const own: Replacement = at(operand, () => {
        const others = [...operands, ...named.filter((other) => other !== own)]
        return [`${block}.on(${index}, (`, this.copy(operand, others, true), '))']
      })
      return own
    })
    const text = this.copy(body, [...operands, ...named], true)
    return [
      `generator: function* (${block}) `,
      body.type === 'BlockStatement' ? text : ['{ return yield* (', text, '); }'],
    ]
  }

  /** The fields that build the constant sites of one scope. */
  private scope(scope: 'module' | 'closure'): Code[] {
    const { site, block, hole } = this.file.names
    const own = this.sites.all.filter(({ constant }) => constant?.needsClosure === (scope === 'closure'))
    const reads = new Set(
      this.sites.all.flatMap(({ constant }) =>
        constant && !constant.reads.isVolatile ? [...constant.reads[scope]] : [],
      ),
    )
    const cases = own.map((each): Code => [`case ${each.index}: { `, this.builder(each), ' }\n'])
    return [
      ...(own.length === 0 ? [] : [[`build: (${site}, ${block}, ${hole}) => { switch (${site}) {\n`, cases, '} }']]),
      ...(reads.size === 0 ? [] : [`reads: ${list(reads)}`]),
    ]
  }

  private builder(site: Site): Code {
    const { node, constant, holes } = site
    const { block, hole } = this.file.names
    const locals = [...constant!.locals].map((local): Code => [
      `const ${local.name} = `,
      this.copy(definitionOf(local)!, [], true),
      '; ',
    ])
    const markers = holes.map((each, index) => at(each.node, () => `${hole}(${index})`))
    const parts = this.held.filter((part) => part.start !== node.start || part.end !== node.end)
    const isUncalled = node === this.block.node
    const operand: Code = ['(', replaced(node, [...markers, ...parts, ...this.inner]), isUncalled ? ')()' : ')']
    const yielded = this.yieldOf(node)
    return [
      locals,
      { text: 'return ', at: node.start },
      yielded?.delegate === false ? [`${block}.yielded(`, operand, ')'] : operand,
      ';',
    ]
  }

  private describe(site: Site): SiteDescription {
    const { node, constant, holes } = site
    const callee = node.type === 'CallExpression' ? this.file.module.exportOf(node.callee) : null
    const statement = this.yieldOf(node) && parentOf(withWrappers(this.yieldOf(node)!))
    return {
      scope: constant === null ? 'run' : constant.needsClosure ? 'closure' : 'module',
      ...(constant?.reads.isVolatile && { volatile: true }),
      ...(constant?.mayLeak && { mayLeak: true }),
      ...(holes.length > 0 && { holes: holes.map(({ use }) => (use === 'parser' ? 'parser' : 'value')) }),
      ...(this.sites.parts.get(node) === site && { part: true }),
      ...(this.sites.tests.get(node) === site && { part: true, test: true }),
      ...(statement?.type === 'ExpressionStatement' && { dropped: true }),
      ...((callee === 'fail' || callee === 'unexpected') && { fails: true }),
    }
  }

  private yieldOf(operand: Syntax): (Syntax & { type: 'YieldExpression' }) | null {
    if (!this.sites.operands.has(operand)) return null
    let parent = parentOf(withWrappers(operand))!
    while (parent.type === 'ConditionalExpression') parent = parentOf(withWrappers(parent))!
    return isYield(parent) && this.block.kind !== 'callback' && this.block.body.type === 'BlockStatement'
      ? parent
      : null
  }

  /** The block that fills a hole, as a callback or through `gen`. */
  private blocksIn({ node }: Hole): Block[] {
    const isGen = node.type === 'CallExpression' && this.file.module.exportOf(node.callee) === 'gen'
    const filling = isGen && node.arguments[0] ? unwrapped(node.arguments[0]) : node
    return this.file.blocks.filter((inner) => inner.node === filling && isFunction(filling) && inner.kind !== 'helper')
  }

  private fromSite({ index, node }: Site): Code {
    return { text: `${this.file.names.block}.at(${index})`, at: node.start }
  }

  private copy(range: Range, more: readonly Replacement[] = [], holdsParts = false): Code {
    return replaced(range, [...more, ...(holdsParts ? this.held : []), ...this.inner])
  }

  private nameOf(block: Block): string {
    return `${this.file.names.prefix}_block${this.file.blocks.indexOf(block)}`
  }
}
