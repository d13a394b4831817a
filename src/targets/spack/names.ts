import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { UsageError } from '../../support/errors.js';
import { establishedName } from '../portable.js';

const keywords = new Set(
  `and as assert async await break class continue def del elif else except finally for from global if import in
  is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** Names that Spack's spec syntax or its base classes have taken. */
const reservedVariants = new Set(
  `arch architecture branch commit namespace os patches platform ref tag target when cflags cppflags cxxflags
  fflags ldflags ldlibs`.split(/\s+/),
);

export function packageName(plan: Plan): string {
  const project = normalizeName(plan.project.name);
  const usual = plan.application ? project : (establishedName(plan) ?? `py-${project}`);
  const name = plan.name === undefined ? usual : normalizeName(plan.name);
  if (/^[a-z\d][a-z\d-]*$/.test(name)) return name;
  throw new UsageError(
    `"${name}" cannot be the name of a Spack package`,
    'Give --name only letters, digits and "-".',
  );
}

/** The folder is imported as a Python module. */
export function folderName(name: string): string {
  const module = name.replaceAll('-', '_');
  return /^\d/.test(module) || keywords.has(module) ? `_${module}` : module;
}

export function className(name: string): string {
  const joined = name.replace(/(?:^|-)(.?)/g, (_, initial: string) => initial.toUpperCase());
  return /^(?:\d|(?:False|None|True)$)/.test(joined) ? `_${joined}` : joined;
}

export function variantName(extra: string): string {
  const name = normalizeName(extra)
    .replace(/[^a-z\d-]/g, '_')
    .replace(/^-/, '_');
  return reservedVariants.has(name) ? `${name}-extra` : name;
}
