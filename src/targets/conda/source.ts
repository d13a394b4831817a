import type { Plan } from '../../plan/types.js';
import { isPrerelease } from '../../standards/version.js';
import type { Note } from '../../support/facts.js';
import { archiveNotes, type GitSource, gitSourceOf } from '../portable-source.js';
import { address, fits } from './text.js';

interface Source {
  url: string;
  sha256?: string;
  /** In place of `url`. */
  git?: GitSource;
  patches: Plan['patches'];
}

export function sourceOf(plan: Plan, notes: Note[]): Source {
  notes.push(...archiveNotes(plan));
  if (isPrerelease(plan.project.version)) {
    notes.push({
      code: 'pre-release',
      message: `${plan.project.version} is a pre-release, which conda-forge keeps off its main label. Set channel_targets, or package a final release.`,
    });
  }
  const git = gitSourceOf(plan);
  return {
    url: addressWithVariable(plan),
    git: git && { ...git, repository: address(git.repository) },
    sha256: plan.origin.sha256,
    patches: plan.patches.filter(({ name }) => fits('file', 'patch', notes)(name)),
  };
}

function addressWithVariable(plan: Plan): string {
  const { forge } = plan.source;
  const { version } = plan.project;
  const url = address(plan.source.url);
  // A forge's address may hold the tag more than once, and only what follows the repository is the tag's.
  const repository = forge?.tag === `${forge?.tagPrefix}${version}` ? address(forge.repository) : undefined;
  if (repository !== undefined && url.startsWith(repository))
    return repository + url.slice(repository.length).replaceAll(version, '{{ version }}');
  const split = url.lastIndexOf('/');
  return url.slice(0, split) + withVersionVariable(url.slice(split), plan);
}

/** A file name that follows the recipe's version, so that conda-forge's bot can update it. */
export function withVersionVariable(filename: string, plan: Plan): string {
  const suffix = `-${plan.project.version}`;
  const start = filename.lastIndexOf(suffix);
  const rest = filename.slice(start + suffix.length);
  return start >= 0 && /^(?:-|\.(?:t|zip))/.test(rest)
    ? `${filename.slice(0, start)}-{{ version }}${rest}`
    : filename;
}
