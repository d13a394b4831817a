// meta.yaml and recipe.yaml as one tree of values with their places.
import { isMap, isScalar, isSeq, parseDocument } from 'yaml';
import { InputError } from '../../support/errors.js';
import { lineAt } from '../../support/text.js';
import { globalPythonMin } from '../../targets/conda/conventions.js';
import { surroundings } from '../lines.js';
import { literalPiece, within } from '../traced.js';
import type { RecipeTexts, Span, Traced } from '../types.js';
import { evaluate, masked, render, tagsIn, type Variables } from './jinja.js';

/** A key and what it holds. A key may come twice, each time with its own selector. */
export interface Field {
  name: string;
  span: Span;
  node: unknown;
}

/** A value, or one item of a list. */
interface Item {
  node: unknown;
  /** The conditions of the `if:` items around it. */
  enclosing: string[];
}

export class CondaDocument {
  readonly texts: RecipeTexts;
  readonly root: unknown;
  readonly variables: Variables = new Map([['python_min', [{ text: globalPythonMin }]]]);
  /** The outermost `{% if %}` and `{% for %}` blocks, each with its opening tag. */
  readonly blocks: { opening: string; span: Span }[] = [];
  readonly #text: string;

  constructor(texts: RecipeTexts) {
    this.texts = texts;
    this.#text = texts.text(texts.main) ?? '';
    const { contents, errors } = parseDocument(masked(this.#text), {
      schema: 'failsafe',
      uniqueKeys: false,
      prettyErrors: false,
    });
    const [error] = errors;
    if (error) {
      throw new InputError(
        `line ${lineAt(this.#text, error.pos[0])} is not YAML, even with its Jinja set aside: ${error.message}`,
        'Mend that line, or update this recipe by hand.',
      );
    }
    this.root = contents;
    this.#readVariantFile();
    this.#readStatements();
    for (const { name, node } of this.nodesAt(this.root, 'context').flatMap((each) => this.fieldsOf(each))) {
      const value = this.valueOf(node);
      if (value) this.variables.set(name, value.pieces);
    }
  }

  fieldsOf(map: unknown): Field[] {
    return (isMap(map) ? map.items : []).flatMap(({ key, value }) => {
      const name = this.valueOf(key);
      return name ? [{ name: name.value, span: name.span, node: value }] : [];
    });
  }

  /** The fields at a path of keys, such as `requirements.run`. Lists on the way are looked into. */
  fieldsAt(node: unknown, path: string): Field[] {
    const [key, ...rest] = path.split('.');
    const fields = this.itemsOf(node).flatMap((item) =>
      this.fieldsOf(item.node).filter(({ name }) => name === key),
    );
    return rest.length === 0 ? fields : fields.flatMap((field) => this.fieldsAt(field.node, rest.join('.')));
  }

  nodesAt(node: unknown, path: string): unknown[] {
    return this.fieldsAt(node, path).map((field) => field.node);
  }

  valuesAt(node: unknown, ...paths: string[]): Traced[] {
    return paths
      .flatMap((path) => this.nodesAt(node, path))
      .flatMap((each) => this.itemsOf(each).flatMap((item) => this.valueOf(item.node) ?? []));
  }

  itemsOf(node: unknown, enclosing: string[] = []): Item[] {
    if (isSeq(node)) return node.items.flatMap((item) => this.itemsOf(item, enclosing));
    const fields = this.fieldsOf(node);
    const condition = this.valueOf(fields.find(({ name }) => name === 'if')?.node)?.value;
    if (condition === undefined) return [{ node, enclosing }];
    return fields.flatMap(({ name, node: branch }) =>
      name === 'if'
        ? []
        : this.itemsOf(branch, [...enclosing, name === 'then' ? condition : `not (${condition})`]),
    );
  }

  /** Without its quotes. Undefined for a list, a map or nothing. */
  valueOf(node: unknown): Traced | undefined {
    if (!isScalar(node) || !node.range || node.value === '' || node.value === null) return undefined;
    const quote = node.type?.startsWith('QUOTE') ? 1 : 0;
    const span = { file: this.texts.main, start: node.range[0] + quote, end: node.range[1] - quote };
    if (!node.type?.startsWith('BLOCK')) return render(this.#text, span, this.variables);
    const [heading = '', body = ''] =
      /^[^\n]*\s*([\s\S]*)/.exec(this.#text.slice(span.start, span.end)) ?? [];
    const start = heading.length - body.length;
    return render(this.#text, within(span, start, start + body.trimEnd().length), this.variables);
  }

  /** Of the recipe's package, or of an output. */
  nameOf(node: unknown): string | undefined {
    return this.valuesAt(node, 'package.name', 'name')[0]?.value;
  }

  /** meta.yaml's `# [win]`. */
  selectorOf(span: Span): string | undefined {
    return /#\s*\[(.*)\]$/.exec(surroundings(this.texts, span).after.slice(-500))?.[1]?.trim();
  }

  #readVariantFile(): void {
    for (const file of ['conda_build_config.yaml', 'variants.yaml']) {
      const text = this.texts.text(file) ?? '';
      const [start, end] = /^python_min:\s*(?:-\s*)?["']?([\d.]+)/dm.exec(text)?.indices?.[1] ?? [];
      if (start !== undefined && end !== undefined)
        this.variables.set('python_min', [literalPiece(text, { file, start, end })]);
    }
  }

  #readStatements(): void {
    let depth = 0;
    for (const { 0: found, index } of tagsIn(this.#text)) {
      const span = { file: this.texts.main, start: index, end: index + found.length };
      if (surroundings(this.texts, span).before.trimStart().startsWith('#')) continue;
      const [heading, name] = /^\{%-?\s*set\s+(\w+)\s*=/.exec(found) ?? [];
      if (heading && name) {
        const expression = within(span, heading.length, found.length - (found.endsWith('-%}') ? 3 : 2));
        // Which of two definitions holds depends on the build.
        const isInDoubt = this.variables.has(name) && (depth > 0 || this.selectorOf(span) !== undefined);
        const value = isInDoubt ? undefined : evaluate(this.#text, expression, this.variables);
        this.variables.set(name, value ?? [{ text: `{{ ${name} }}`, isUnknown: true }]);
      } else if (/^\{%-?\s*(?:if|for)\b/.test(found)) {
        if (depth++ === 0) this.blocks.push({ opening: found, span });
      } else if (/^\{%-?\s*end(?:if|for)\b/.test(found) && depth > 0) {
        const block = this.blocks.at(-1);
        if (--depth === 0 && block) block.span = { ...block.span, end: span.end };
      }
    }
  }
}
