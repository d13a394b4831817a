import { oldestPython } from '../../plan/python.js';
import type { Plan } from '../../plan/types.js';
import { toRange } from '../../standards/ranges.js';
import { formatSpecifiers } from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { groupBy } from '../../support/collections.js';
import type { Note } from '../../support/facts.js';
import { conditionsFor } from '../portable.js';
import { joinSpec, whenSpecs } from './conditions.js';
import { ownSpecifiers, spackRange } from './ranges.js';
import { testsVariant } from './variants.js';
import { type DependencyType, dependencyTypes, type Section, wantedBy } from './wanted.js';

/** One `depends_on`, for one release. */
interface DependsOn {
  section: Section;
  name: string;
  spec: string;
  types: DependencyType[];
  when: string;
}

export function dependenciesOf(plan: Plan, notes: Note[]): DependsOn[] {
  const oldest = oldestPython(plan);
  const placed = wantedBy(plan, notes).flatMap((entry) => {
    const variant = entry.variant === undefined ? '' : `+${entry.variant}`;
    const conditions = conditionsFor(
      entry.name,
      entry.marker,
      oldest,
      entry.variant === testsVariant ? [] : notes,
    ).flatMap(whenSpecs);
    return conditions.map((condition) => ({ ...entry, when: joinSpec(variant, condition) }));
  });
  const groups = groupBy(placed, ({ name, when, types }) => `${name}\n${when}\n${types}`);
  const lines = [...groups.values()].map((group) => {
    const [{ section, name, types, when }] = group;
    const spec = specOf(
      name,
      group.flatMap(({ specifiers }) => specifiers),
      notes,
    );
    return { section, name, spec, types, when };
  });
  return withoutImplied(lines);
}

/** Lines that differ only in type become one. What PythonPackage declares goes, as does a bare name that a bounded line covers. */
function withoutImplied(lines: readonly DependsOn[]): DependsOn[] {
  const merged = [...groupBy(lines, ({ spec, when }) => `${spec}\n${when}`).values()].map((group) => ({
    ...(group.at(-1) ?? group[0]),
    types: dependencyTypes.filter((type) => group.some(({ types }) => types.includes(type))),
  }));
  const inherited = ['python build,run', 'py-pip build', 'py-wheel build'];
  const byPackage = groupBy(merged, ({ name, when }) => `${name}\n${when}`);
  const isCovered = ({ name, spec, when, types }: DependsOn): boolean =>
    spec === name &&
    (byPackage.get(`${name}\n${when}`) ?? []).some(
      (other) => other.spec !== spec && types.every((type) => other.types.includes(type)),
    );
  return merged.filter((line) => !inherited.includes(`${line.spec} ${line.types}`) && !isCovered(line));
}

function specOf(name: string, specifiers: readonly Specifier[], notes: Note[]): string {
  if (specifiers.length === 0) return name;
  const [, bare = '', range, variants = ''] = /^([\w.-]*)(?:@([^\s+~]*))?(.*)/s.exec(name) ?? [];
  const own = range === undefined ? [] : ownSpecifiers(range);
  const spelled = own && spackRange(toRange([...own, ...specifiers]));
  if (spelled === undefined || specifiers.some(({ version }) => version.includes('!'))) {
    const message = `Spack cannot express ${name} ${formatSpecifiers(specifiers)}, so that range is left out. Choose one from Spack's own versions.`;
    notes.push({ code: 'range-lost', message });
    return name;
  }
  return spelled === '' ? name : `${bare}@${spelled}${variants}`;
}
