// A spec's lists of dependencies, and which of them rpm fills by itself.
import type { Section, Traced } from '../types.js';
import type { Statement } from './statements.js';

/** The requirements that Fedora's macros and generators write, so that the spec need not. */
interface Generated {
  buildRequires: boolean;
  /** The run requirements, as BuildRequires. */
  runForBuild: boolean;
  tests: boolean;
  requires: boolean;
}

/** `options` are those of %pyproject_buildrequires. */
export function generatedBy(statements: readonly Statement[], options: readonly Traced[]): Generated {
  const has = (line: RegExp): boolean => statements.some(({ text }) => line.test(text));
  const buildRequires = has(/^%\{?pyproject_buildrequires\b|^BuildSystem:\s*pyproject/i);
  return {
    buildRequires,
    runForBuild: buildRequires && !options.some(({ value }) => /^-[a-z]*[RN]/.test(value)),
    // By tox, a dependency group, a requirements file, or an extra for tests.
    tests: options.some(({ value }) => /^-[a-z]*[teg]|\.txt$|test|\bdev\b/.test(value)),
    requires: !has(/^%\{?\??python_disable_dependency_generator/),
  };
}

export function sectionOf({ tag, heading, span }: Statement, generated: Generated): Section | undefined {
  const none = { span, purposes: [], otherPurposes: [], mustList: [], mayList: [] };
  if (tag === 'buildrequires') {
    return {
      ...none,
      name: 'BuildRequires',
      purposes: ['build', 'run', 'library'],
      otherPurposes: ['test', 'optional'],
      mustList: generated.buildRequires ? ['library'] : ['build', 'library'],
      mayList: generated.tests ? [] : generated.runForBuild ? ['test'] : ['run', 'test'],
      isGenerated: generated.buildRequires,
    };
  }
  const owner = heading === '' ? '' : ` of ${heading.split(/\s+/).at(-1)}`;
  if (tag === 'requires')
    return {
      ...none,
      name: `Requires${owner}`,
      purposes: ['run'],
      otherPurposes: ['optional'],
      mayList: generated.requires ? [] : ['run'],
      isGenerated: generated.requires,
    };
  if (tag === 'recommends' || tag === 'suggests')
    return { ...none, name: `weak dependencies${owner}`, otherPurposes: ['optional'], isGenerated: true };
  return undefined;
}
