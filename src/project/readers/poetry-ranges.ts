/**
 * Poetry's constraint as PEP 440 clauses, one list for each of its `||` alternatives.
 * A clause that is neither Poetry's nor standard is passed on, for the standard parser to judge.
 */
function poetryAlternatives(constraint: string): string[][] {
  return constraint
    .slice(0, 1000)
    .split(/\|\|?/)
    .map((alternative) =>
      alternative
        .replace(/([<>=!~^]) +/g, '$1')
        .split(/[ ,]+/)
        .flatMap(standardClauses),
    );
}

/** One PEP 440 range. That has no `or`, so alternatives become the span from the first to the last. */
export function poetryRange(constraint: string): string {
  const alternatives = poetryAlternatives(constraint);
  if (alternatives.length === 1) return alternatives.join();
  const bounds = (clauses: string[] = []): string[] => clauses.flatMap(asBounds);
  const lower = bounds(alternatives[0]).filter((clause) => clause.startsWith('>'));
  const upper = bounds(alternatives.at(-1)).filter((clause) => clause.startsWith('<'));
  return [...lower, ...upper].join();
}

/** A constraint on Python as a marker; empty if it admits every version. */
export function poetryPythonMarker(constraint: string): string {
  const alternatives = poetryAlternatives(constraint).map((clauses) =>
    clauses
      .map((clause) => {
        const [, operator, version = ''] = clause.replace(/\.\*$/, '').match(/^([<>=!~]*)(.*)/) ?? [];
        return `${version.split('.').length > 2 ? 'python_full_version' : 'python_version'} ${operator} "${version}"`;
      })
      .join(' and '),
  );
  return alternatives.includes('') ? '' : alternatives.join(' or ');
}

function standardClauses(clause: string): string[] {
  if (clause === '' || clause === '*') return [];
  if (/^=?v?\d/.test(clause)) return [`==${clause.replace(/^=/, '').replace(/\.[xX]$/, '.*')}`];
  const [, operator, version = '', release = ''] =
    clause.replace(/\.\*$/, '').match(/^([~^])v?((\d+(?:\.\d+)*).*)/) ?? [];
  if (!operator) return [clause];
  const numbers = release.split('.').map(BigInt);
  const significant = numbers.slice(0, 3).findIndex((number) => number !== 0n);
  const caretPlace = significant < 0 ? Math.min(numbers.length, 3) - 1 : significant;
  return [
    `>=${version}`,
    `<${bump(numbers, operator === '^' ? caretPlace : Math.min(1, numbers.length - 1))}`,
  ];
}

function asBounds(clause: string): string[] {
  const series = clause
    .match(/^==(\d+(?:\.\d+)*)\.\*$/)?.[1]
    ?.split('.')
    .map(BigInt);
  if (series) return [`>=${series.join('.')}`, `<${bump(series, series.length - 1)}`];
  return clause.startsWith('==') ? [`>=${clause.slice(2)}`, `<=${clause.slice(2)}`] : [clause];
}

function bump(numbers: readonly bigint[], place: number): string {
  return numbers.map((number, index) => (index > place ? 0n : number + BigInt(index === place))).join('.');
}
