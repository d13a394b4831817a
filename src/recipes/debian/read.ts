import { posix } from 'node:path';
import { fromDebianVersion } from '../../standards/debian-version.js';
import { InputError } from '../../support/errors.js';
import { commandsIn, linesOf, wholeFile, wordsOf } from '../lines.js';
import { namesInAddress, projectNames } from '../projects.js';
import { versionFacts } from '../sources.js';
import { literalAt, within } from '../traced.js';
import type { Mention, RecipeFacts, RecipePatch, RecipeTexts, Section } from '../types.js';
import { type ControlField, type Paragraph, paragraphsOf, type Relation, relationsIn } from './control.js';

export interface DebianFacts extends RecipeFacts<Relation> {
  sourceName: string;
  /** With its epoch and revision. */
  fullVersion: string;
}

export const changelogFile = 'changelog';

/** The project in a watch file that looks at the index: by an address, or by format 5's template. */
const indexInWatch =
  /\/\/pypi\.[\w.]+\/(?:simple\/|project\/|pypi\/|packages\/source\/.\/)?([\w.-]+)|^Dist:\s*(\S+)/im;

export function readDebian(texts: RecipeTexts): DebianFacts {
  const [source = new Map<string, ControlField>(), ...binaries] = paragraphsOf(
    texts.main,
    texts.text(texts.main) ?? '',
  );
  const changelog = texts.text(changelogFile) ?? '';
  const heading = /^\s*([a-z\d][a-z\d+.-]+) \(([^()\s]+)\)/d.exec(changelog);
  const [, sourceName, fullVersion] = heading ?? [];
  if (sourceName === undefined || fullVersion === undefined)
    throw new InputError(
      'the changelog beside it is missing, or does not start with an entry',
      'Mend debian/changelog.',
    );
  const [start = 0, end = 0] = heading?.indices?.[2] ?? [];
  const versionSpan = { file: changelogFile, start, end };

  const fields = [...buildSections(source), ...binaries.flatMap(binarySections)];
  const watch = (texts.text('watch') ?? '').replace(/^#.*/gm, '').replaceAll('@PACKAGE@', sourceName);
  const floor = source.get('x-python3-version');
  const [from, to] = />=\s*(\d[\d.]*)/d.exec(floor?.value ?? '')?.indices?.[1] ?? [];
  return {
    texts,
    sourceName,
    fullVersion,

    projects: projectsOf(watch, sourceName, binaries),
    ...versionFacts(literalAt(changelog, versionSpan), fromDebianVersion),
    buildNumbers: [],
    sources: [],
    isFromIndex: indexInWatch.test(watch),
    patches: patchesOf(texts),
    sections: fields.map(({ section }) => section),
    dependencies: fields.flatMap(({ section, field }) => relationsIn(field, section.name)),
    supportsConditions: false,
    extras: [],
    pythonFloor:
      floor && from && to
        ? { version: floor.value.slice(from, to), span: within(floor.span, from, to) }
        : undefined,
    mentions: texts
      .list()
      .filter((name) => /(?:^|\.)(?:docs|examples|manpages)$/.test(name))
      .flatMap((file) => documentsIn(file, texts)),
    commands: commandsIn(texts, wholeFile(texts, 'rules')),
    unread: [],
  };
}

interface List {
  section: Section;
  field: ControlField;
}

function buildSections(source: Paragraph): List[] {
  const fields = ['build-depends', 'build-depends-indep', 'build-depends-arch'].flatMap(
    (name) => source.get(name) ?? [],
  );
  // Some keep only debhelper in Build-Depends, and the Python packages in Build-Depends-Indep.
  const count = ({ value }: ControlField): number => value.split('python3-').length;
  const [main] = fields.toSorted((a, b) => count(b) - count(a));
  return fields.map((field) => ({
    field,
    section: {
      name: field.name,
      span: field.span,
      purposes: ['build', 'run', 'library'],
      otherPurposes: ['test', 'optional'],
      mustList: field === main ? ['build', 'library'] : [],
      mayList: field === main ? ['run', 'test'] : [],
      metBy: fields.filter((other) => other !== field).map(({ name }) => name),
    },
  }));
}

function binarySections(binary: Paragraph): List[] {
  const owner = binary.get('package')?.value.trim() ?? '';
  return ['depends', 'recommends', 'suggests'].flatMap((name): List[] => {
    const field = binary.get(name);
    if (!field) return [];
    const isRequired = name === 'depends';
    const isGenerated = !isRequired || field.value.includes('python3:Depends');
    const section: Section = {
      name: `${field.name} of ${owner}`,
      span: field.span,
      purposes: isRequired ? ['run'] : [],
      otherPurposes: ['run', 'optional'],
      mustList: [],
      mayList: !isGenerated && owner.startsWith('python3-') ? ['run'] : [],
      isGenerated,
    };
    return [{ field, section }];
  });
}

function projectsOf(watch: string, source: string, binaries: readonly Paragraph[]): string[] {
  const onIndex = indexInWatch.exec(watch);
  if (onIndex) return projectNames(onIndex.slice(1));
  const library = binaries
    .map((binary) => /^\s*python3-(\S+)/.exec(binary.get('package')?.value ?? '')?.[1])
    .find(Boolean);
  return projectNames([
    source.replace(/^python-/, ''),
    source,
    library,
    ...namesInAddress(/\w+:\/\/\S+/.exec(watch)?.[0]),
  ]);
}

function patchesOf(texts: RecipeTexts): RecipePatch[] {
  const series = 'patches/series';
  return linesOf(series, texts.text(series) ?? '').flatMap(({ text, span }) => {
    const [, name, strip = '1'] = /^\s*([^\s#]\S*)(?:\s+-p(\d))?/.exec(text) ?? [];
    return name === undefined
      ? []
      : [{ name, file: posix.join('patches', name), strip: Number(strip), span }];
  });
}

function documentsIn(file: string, texts: RecipeTexts): Mention[] {
  const text = texts.text(file) ?? '';
  return linesOf(file, text)
    .filter((line) => !line.text.startsWith('#'))
    .flatMap(({ span }) => wordsOf(text, span))
    .map((span) => ({ kind: 'document', name: literalAt(text, span) }));
}
