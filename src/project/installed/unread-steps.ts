import type { Tree } from '../../sources/types.js';
import { unknown } from '../../support/facts.js';
import { withGap } from '../backends/layout.js';
import type { UnreadStep } from '../backends/types.js';
import { type Claims, type Layout, seen } from '../claims.js';
import type { NamedFile } from '../types.js';

/** For the facts outside site-packages: the commands that install them, and the code that changes them. */
const signsOfChange = [
  {
    key: 'programs',
    command: /\b(?:build|install)_scripts\b/,
    code: /["']shared_scripts["']|distribution\.scripts\b/,
  },
  {
    key: 'dataFiles',
    command: /\binstall_data\b/,
    code: /["']shared_data["']|distribution\.data_files\b|data_files_spec/,
  },
  { key: 'headers', command: /\binstall_headers\b/, code: /distribution\.headers\b/ },
] as const;

/** The means by which a hook of hatchling or pdm puts a file anywhere in site-packages. */
const addsFilesAnywhere = /force_include|pdm_build_update_files|context\.(?:ensure_)?build_dir/;

/**
 * Any such step leaves the list of files in doubt. Most only add to a package, which a recipe takes whole, so
 * the other facts stay known unless its name or its code points outside the packages.
 */
export function withUnreadStep(
  tree: Tree,
  claims: Claims,
  { subject, file, addsRequirements }: UnreadStep,
): Claims {
  const reason = `${subject} may add or remove files`;
  const code = (file && tree.text(file)) ?? '';
  const layout = seen(claims.layout);
  const pth = /["'/]([\w-]{1,100}\.pth)["']/.exec(code)?.[1];
  const doubted: Claims = { ...claims, layout: claims.layout && withGap(claims.layout, reason) };
  if (layout && pth !== undefined && !layout.files.has(pth))
    doubted.layout = unknown(`${subject} seems to install ${pth}, and maybe more`, {
      ...layout,
      files: new Map([...layout.files, [pth, '']]),
    });
  else if (layout && addsFilesAnywhere.test(code) && !namesOwnPackage(code, layout))
    doubted.layout = unknown(reason, layout);
  for (const sign of signsOfChange)
    if (sign.command.test(subject) || sign.code.test(code))
      doubted[sign.key] = unknown(reason, seen(claims[sign.key]) ?? []);
  if (addsRequirements || /build_data\[["']dependencies/.test(code))
    doubted.run = unknown(`${subject} adds to them`, seen(claims.run));
  return doubted;
}

/** The steps whose code pyproject.toml names, and the release lacks. */
export function missingScripts(tree: Tree, steps: readonly UnreadStep[] = []): NamedFile[] {
  return steps.flatMap(({ file }) =>
    file && !tree.has(file) ? [{ path: file, evidence: { file: 'pyproject.toml' } }] : [],
  );
}

function namesOwnPackage(code: string, { files }: Layout): boolean {
  const packages = new Set(
    [...files.keys()].flatMap((path) => (path.includes('/') ? path.split('/', 1) : [])),
  );
  return [...code.matchAll(/["'](\w{1,100})[/"']/g)].some(([, name = '']) => packages.has(name));
}
