import { basename, posix } from 'node:path';
import { compareVersions, formatVersion, tryParseVersion } from '../../standards/version.js';
import { unique } from '../../support/collections.js';
import { InputError } from '../../support/errors.js';
import { about } from '../../support/shipped.js';
import { namesInAddress, projectNames } from '../projects.js';
import { sourceAt, withVersion } from '../sources.js';
import { traced } from '../traced.js';
import type { RecipeDependency, RecipeFacts, RecipeSource, RecipeTexts, Section, Traced } from '../types.js';
import { argumentOf, type Directive, type PackageBody, readBody } from './directives.js';
import { admits, boundsOf, rangeIn, withRange } from './specs.js';

export interface SpackDependency extends RecipeDependency {
  directive: Directive;
  spec: Traced;
}

/** The dependencies and patches are those of the newest release. */
export interface SpackFacts extends RecipeFacts<SpackDependency> {
  body: PackageBody;
  newest: Directive;
  /** The newest release, as Spack spells it. */
  spelling: string;
  pythons: SpackDependency[];
}

export function readSpack(texts: RecipeTexts): SpackFacts {
  const body = readBody(texts.main, texts.text(texts.main) ?? '');
  const named = (name: string): Directive[] => body.directives.filter((directive) => directive.name === name);
  const releases = named('version').flatMap((directive) => {
    const written = directive.args[0]?.text;
    const version =
      written && (tryParseVersion(written.value) ?? tryParseVersion(written.value.replace('-', '+')));
    return version ? [{ directive, written, version }] : [];
  });
  const [newest] = releases.sort((a, b) => compareVersions(b.version, a.version));
  if (!newest)
    throw new InputError('it has no version() of a release', 'Add one, with its version as a plain string.');

  const spelling = newest.written.value;
  const unread: SpackFacts['unread'] = [];
  const current = (name: string): { directive: Directive; subject: Traced; condition: string }[] =>
    named(name).flatMap((directive) => {
      const [subject, whens] = [directive.args[0]?.text, whensOf(directive)];
      if (whens?.some((when) => !admits(rangeIn(when).range, spelling))) return [];
      if (subject && whens)
        return [
          {
            directive,
            subject,
            condition: whens
              .map((when) => withRange(when, ''))
              .join(' ')
              .trim(),
          },
        ];
      unread.push({ what: `a ${name}() that is computed`, span: directive.span });
      return [];
    });

  const entries = current('depends_on').map(({ directive, subject, condition }) =>
    dependencyOf(directive, subject, condition),
  );
  const pythons = entries.filter((entry) => entry.package === 'python');
  const dependencies = entries.filter((entry) => !pythons.includes(entry));
  const floors = pythons.flatMap(({ specifiers = [], condition, span }) =>
    condition === undefined
      ? specifiers.filter(({ operator }) => operator === '>=').map(({ version }) => ({ version, span }))
      : [],
  );
  const source = sourceOf(body, newest.directive, spelling);
  const className = body.className?.replace(/^Py(?=[A-Z\d])/, '').replace(/(?<=.)[A-Z]/g, '-$&');
  return {
    texts,
    body,
    newest: newest.directive,
    spelling,
    projects: source?.project
      ? [source.project]
      : projectNames([
          className,
          ...namesInAddress(source?.address.value),
          ...namesInAddress(body.attributes.get('homepage')?.value),
        ]),
    version: formatVersion(newest.version),
    versionSpan: newest.written.span,
    buildNumbers: [],
    sources: source ? [source] : [],
    isFromIndex: source?.project !== undefined,
    patches: current('patch').map(({ directive, subject: { value, span } }) => ({
      name: basename(value),
      file: value.includes('://') ? undefined : posix.normalize(value),
      strip: Number(argumentOf(directive, 'level')?.source ?? 1),
      span,
    })),
    sections: sectionsOf(dependencies, newest.directive),
    dependencies,
    pythons,
    supportsConditions: true,
    extras: [],
    pythonFloor: floors.sort((a, b) => compareVersions(b.version, a.version))[0],
    license: current('license')[0]?.subject,
    mentions: [],
    commands: [],
    unread,
  };
}

/** Every `when` that holds for a directive; undefined if one of them is computed. */
export function whensOf(directive: Directive): string[] | undefined {
  const blocks = directive.contexts.filter(({ name }) => name === 'when').map(({ args }) => args[0]);
  const whens = [...blocks, argumentOf(directive, 'when') ?? []]
    .flat()
    .map((argument) => argument?.text?.value);
  return whens.every((when) => when !== undefined) ? whens : undefined;
}

function dependencyOf(directive: Directive, spec: Traced, condition: string): SpackDependency {
  const name = /^[\w.-]*/.exec(spec.value)?.[0] ?? '';
  const types = argumentOf(directive, 'type')?.source ?? 'link';
  const variant = /^\+([\w-]+)(?:\s*\^.*| platform=\w+)*$/.exec(condition)?.[1];
  const isPython = name.startsWith('py-');
  const kind = kindOf(types, isPython);
  const hasVariants = /[+~]|(?<!platform|target)=/.test(condition.replace(/\^.*/, ''));
  return {
    package: name,
    projects: isPython ? [name.slice(3), `python-${name.slice(3)}`] : [],
    section: variant !== undefined ? `+${variant}` : hasVariants ? 'variants' : kind,
    specifiers: directive.isComputed ? undefined : boundsOf(rangeIn(spec.value).range),
    condition: (variant === undefined ? condition : condition.slice(variant.length + 1).trim()) || undefined,
    isEnclosed:
      directive.isComputed ||
      directive.contexts.some(
        ({ name: block, args }) => block === 'when' || args.some(({ keyword }) => keyword !== 'type'),
      ),
    span: directive.span,
    directive,
    spec,
  };
}

/** A Python package is never linked, whatever its `type` says. */
function kindOf(types: string, isPython: boolean): 'link' | 'run' | 'build' | 'test' {
  if (types.includes('link') && !isPython) return 'link';
  if (/run|link/.test(types)) return 'run';
  return types.includes('build') ? 'build' : 'test';
}

/** A package.py has no sections, so dependencies are grouped by their type or their variant. */
function sectionsOf(dependencies: readonly SpackDependency[], { span }: Directive): Section[] {
  const none = { span, purposes: [], otherPurposes: [], mustList: [], mayList: [] };
  const variants = unique(dependencies.map(({ section }) => section)).filter((name) => name.startsWith('+'));
  return [
    { ...none, name: 'run', purposes: ['run'], otherPurposes: ['build', 'optional'], mustList: ['run'] },
    {
      ...none,
      name: 'build',
      purposes: ['build'],
      otherPurposes: ['run'],
      mustList: ['build'],
      metBy: ['run'],
    },
    {
      ...none,
      name: 'link',
      purposes: ['library'],
      mustList: ['library'],
      metBy: ['run', 'build', 'variants', ...variants],
    },
    { ...none, name: 'test', purposes: ['test'] },
    { ...none, name: 'variants', otherPurposes: ['optional', 'library'] },
    ...variants.map(
      (name): Section => ({ ...none, name, otherPurposes: ['optional', 'library'], variant: name.slice(1) }),
    ),
  ];
}

/** Spack puts the version into the class's address, unless the version has one of its own. */
function sourceOf(
  { attributes }: PackageBody,
  version: Directive,
  spelling: string,
): RecipeSource | undefined {
  const checksums = ['sha256', 'sha512', 'sha1', 'md5'].flatMap((algorithm) => {
    const value = argumentOf(version, algorithm)?.text;
    return value ? [{ algorithm, value }] : [];
  });
  const own = argumentOf(version, 'url')?.text;
  if (own) return sourceAt(own, checksums);
  const [pypi, url] = [attributes.get('pypi'), attributes.get('url')];
  const pattern = url ?? pypi;
  if (!pattern) return undefined;
  const address = url?.value ?? `${about().pypi}/packages/source/${pattern.value[0]}/${pattern.value}`;
  const example =
    /(?<![a-z\d.]{2})\d+(?:\.\d+)*(?:\.?(?:a|b|rc|post|dev)\d+)*(?=\.(?:tar|zip|tgz)|-\w+-none-)/i.exec(
      basename(address).slice(0, 300),
    )?.[0];
  const text = example === undefined ? address : withVersion(address, example, spelling);
  return sourceAt(traced(pattern.span, [{ text }]), checksums);
}
