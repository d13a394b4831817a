// Python's syntax, cut down to what the evaluator acts on. Whatever else there is becomes `unknown` or is left out.

export interface Argument {
  /** A keyword, or `*` or `**` for an argument that is spread. */
  name?: string;
  value: Expression;
}

export interface Parameter {
  name: string;
  /** `named` ones follow a star, and take no positional argument. */
  kind: 'plain' | 'named' | '*' | '**';
  fallback?: Expression;
}

export interface Replacement {
  value: Expression;
  /** `r` for `!r`. The text of `{name=}` is a part before this one. */
  conversion: string;
  specification: string;
}

export type Clause = { target: Expression; source: Expression } | { condition: Expression };

export type Flavor = 'list' | 'tuple' | 'set';

export interface FunctionDefinition {
  name: string;
  parameters: Parameter[];
  /** Parsed on first use, as most functions of an imported module are never called. */
  body(): Statement[];
}

type ExpressionShape =
  | { type: 'unknown' }
  | { type: 'constant'; value: string | number | boolean | null }
  | { type: 'float'; value: number }
  | { type: 'bytes'; text: string }
  | { type: 'name'; name: string }
  | { type: 'format'; parts: (string | Replacement)[] }
  | { type: 'sequence'; flavor: Flavor; items: Expression[] }
  | { type: 'star'; value: Expression }
  | { type: 'dict'; entries: { key?: Expression; value: Expression }[] }
  | {
      type: 'comprehension';
      flavor: Flavor | 'generator';
      key?: Expression;
      element: Expression;
      clauses: Clause[];
    }
  | { type: 'attribute'; object: Expression; name: string }
  | { type: 'subscript'; object: Expression; index: Expression }
  | { type: 'slice'; object: Expression; bounds: (Expression | undefined)[] }
  | { type: 'call'; callee: Expression; args: Argument[] }
  | { type: 'binary'; operator: string; left: Expression; right: Expression }
  | { type: 'compare'; operator: string; left: Expression; right: Expression }
  | { type: 'and' | 'or'; left: Expression; right: Expression }
  | { type: 'not'; value: Expression }
  | { type: 'conditional'; condition: Expression; chosen: Expression; otherwise: Expression }
  | { type: 'lambda'; definition: FunctionDefinition }
  | { type: 'walrus'; target: Expression; value: Expression }
  | { type: 'yield'; value: Expression; spread: boolean };

export type Expression = ExpressionShape & { line: number };

export interface ExceptClause {
  /** Absent for a bare `except:`. */
  catches?: Expression;
  name?: string;
  body: Statement[];
}

export interface ImportedName {
  /** Dotted, or `*`. */
  name: string;
  alias?: string;
}

type StatementShape =
  | { type: 'expression'; value: Expression }
  | { type: 'assign'; targets: Expression[]; value: Expression }
  | { type: 'update'; operator: string; target: Expression; value: Expression }
  | { type: 'delete'; targets: Expression[] }
  | { type: 'break' | 'continue' }
  | { type: 'return'; value: Expression }
  | { type: 'raise'; value?: Expression }
  | { type: 'assert'; condition: Expression }
  | { type: 'import'; names: ImportedName[] }
  /** `level` counts the leading dots. */
  | { type: 'from'; level: number; module: string; names: ImportedName[] }
  | { type: 'global' | 'nonlocal'; names: string[] }
  | { type: 'if'; branches: { condition: Expression; body: Statement[] }[]; otherwise: Statement[] }
  | { type: 'while'; condition: Expression; body: Statement[]; otherwise: Statement[] }
  | { type: 'for'; target: Expression; source: Expression; body: Statement[]; otherwise: Statement[] }
  | { type: 'try'; body: Statement[]; handlers: ExceptClause[]; otherwise: Statement[]; last: Statement[] }
  | { type: 'with'; items: { value: Expression; name?: string }[]; body: Statement[] }
  | { type: 'function'; definition: FunctionDefinition; decorators: Expression[] }
  | { type: 'class'; name: string; bases: Expression[]; fields: string[]; body: Statement[] };

export type Statement = StatementShape & { line: number };

export type ExpressionOf<T extends Expression['type']> = Expression & { type: T };
export type StatementOf<T extends Statement['type']> = Statement & { type: T };
