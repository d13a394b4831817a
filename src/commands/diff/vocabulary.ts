import { environmentOf } from '../../ecosystems/environment.js';
import { pythonPackage } from '../../ecosystems/python-names.js';
import { ecosystemOf } from '../../ecosystems/registry.js';
import { systemNames } from '../../ecosystems/system-names.js';
import { nativeFor } from '../../plan/native.js';
import type { Reading } from '../../plan/types.js';
import { evaluateMarker } from '../../standards/markers.js';
import { normalizeName } from '../../standards/names.js';
import { lowerBound } from '../../standards/ranges.js';
import { bestOf } from '../../support/facts.js';
import type { DiffOptions, Vocabulary } from './types.js';

export const upstreamVocabulary: Vocabulary = {
  requirement: (requirement) => ({ ...requirement, name: normalizeName(requirement.name) }),
  need: ({ id }) => [id],
  settle: (native) => native,
};

export function vocabularyFor({ target, python, mappings }: DiffOptions): Vocabulary {
  if (target === undefined) return upstreamVocabulary;
  const ecosystem = ecosystemOf(target);
  const environment = environmentOf(ecosystem, python);
  const names = systemNames(ecosystem.id, mappings ?? []);
  return {
    requirement(requirement) {
      const open = evaluateMarker(requirement.marker, environment);
      const name = pythonPackage(ecosystem, requirement.name);
      if (open === false || name === undefined) return undefined;
      return { ...requirement, name, marker: open === true ? undefined : open };
    },
    settle: (native) => nativeFor(native, [{ names, repository: ecosystem.snapshot }]),
    need(need) {
      if (evaluateMarker(need.marker, environment) === false) return [];
      // How the build finds a library is no change, so it is named without its pkg-config modules.
      const { status, packages } = names.packagesFor({ ...need, pkgconfig: [] });
      return status === 'mapped' || status === 'unchecked' ? packages : [need.id];
    },
  };
}

/** A marker that holds for every Python which the new release supports, such as `python_version >= "3"`, says nothing. */
export function withinPythonsOf({ project }: Reading, vocabulary: Vocabulary): Vocabulary {
  const oldest = lowerBound(bestOf(project.requiresPython) ?? [])?.version ?? '';
  const supported = { values: {}, pythonFrom: /^3\.\d+/.exec(oldest)?.[0] ?? '3.0' };
  return {
    ...vocabulary,
    requirement: (requirement) =>
      vocabulary.requirement(
        evaluateMarker(requirement.marker, supported) === true
          ? { ...requirement, marker: undefined }
          : requirement,
      ),
  };
}
