import { fromDebianVersion } from '../../standards/debian-version.js';
import { shippedTable } from '../../support/table.js';
import type { Repository } from '../repository/types.js';

const projects = shippedTable('data/python-debian.tsv');

/** Undefined if Debian 13 lacks the project. */
export function debianPackageOf(project: string): string | undefined {
  return projects(project)?.[0];
}

export const snapshot: Repository = {
  title: 'Debian 13',
  find(project) {
    const version = projects(project)?.[1];
    if (version === undefined) return undefined;
    return {
      versions: [fromDebianVersion(version) ?? '0'],
      epoch: Number(/^(\d+):/.exec(version)?.[1] ?? 0),
    };
  },
};
