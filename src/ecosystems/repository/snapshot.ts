import { shippedTable, type Table } from '../../support/table.js';
import type { Repository } from './types.js';
import { bareName } from './versions.js';

interface SnapshotSource extends Pick<Repository, 'isExact' | 'covers'> {
  /** mappings/snapshots/ID.tsv. */
  id: string;
  name: string;
  /** Each column is one packaged version, followed by its features if `listsFeatures`. */
  crates?: { table: Table; listsFeatures: boolean };
}

const words = (column = ''): string[] => column.split(' ').filter(Boolean);

/** The repository that we ship. Its table is read when the first package is looked up. */
export function snapshotOf({ id, name, isExact, covers, crates }: SnapshotSource): Repository {
  const table = shippedTable(`snapshots/${id}.tsv`);
  return {
    isExact,
    covers,
    get title() {
      return isExact ? name : `${name} (as of ${table('.date')?.[0]})`;
    },
    get python() {
      return table('.python')?.[0];
    },
    get rust() {
      return table('.rust')?.[0];
    },
    find(packageName) {
      const row = packageName.startsWith('.')
        ? undefined
        : (table(packageName) ?? table(bareName(packageName)));
      if (!row) return undefined;
      const [versions, epoch, source, variants, provides] = row;
      return {
        versions: words(versions),
        epoch: Number(epoch || 0),
        source: source || undefined,
        variants: words(variants),
        provides: words(provides),
      };
    },
    crates: (crate) =>
      (crates?.table(crate) ?? []).map((column) => {
        const [version = '', ...features] = words(column);
        return crates?.listsFeatures ? { version, features } : { version };
      }),
  };
}
