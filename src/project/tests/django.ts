import { below, folderOf } from '../../sources/paths.js';
import type { Tree } from '../../sources/types.js';
import type { PytestConfig } from './config.js';
import type { Scan } from './scan.js';

const settingsFile = /\/(?:test_settings|settings_test|settings)(?:\/__init__)?\.py$/;

/** The dotted name of the suite's own settings module, as it is imported from above its test folder and any package around that. */
export function settingsModuleOf(tree: Tree, paths: readonly string[]): string | undefined {
  const names = paths.flatMap((folder) =>
    tree
      .under(folder)
      .filter(
        (path) => settingsFile.test(path) && !/^(?:class \w*Test|def test)/m.test(tree.text(path) ?? ''),
      )
      .map((path) =>
        below(path, importRoot(tree, folder))
          .replace(/(?:\/__init__)?\.py$/, '')
          .replaceAll('/', '.'),
      ),
  );
  return names.filter((name) => /^[\w.]+$/.test(name)).sort((a, b) => a.length - b.length)[0];
}

function importRoot(tree: Tree, folder: string): string {
  const above = folderOf(folder);
  return above !== '' && tree.has(`${above}/__init__.py`) ? importRoot(tree, above) : above;
}

/** Django's tests do not even load without settings, which upstream's own runner often names. */
export function lacksDjangoSettings({ files }: Scan, { options }: PytestConfig): boolean {
  const isConfigured =
    options.has('django_settings_module') ||
    options.get('addopts')?.some((word) => word.startsWith('--ds')) ||
    files.some(({ code }) => /settings\.configure\(|DJANGO_SETTINGS_MODULE/.test(code));
  return !isConfigured && files.some(({ code }) => /^from django\.(?:test|db|contrib)\b/m.test(code));
}
