// Installed paths, as a spec names them.
import type { Plan } from '../../plan/types.js';

/** The first match counts, so longer paths come first. */
const folderMacros: [folder: string, macro: string][] = [
  ['/usr/share/man/', '%{_mandir}/'],
  ['/usr/share/doc/', '%{_docdir}/'],
  ['/usr/share/', '%{_datadir}/'],
  ['/usr/bin/', '%{_bindir}/'],
  ['/usr/include/', '%{_includedir}/'],
  ['/usr/libexec/', '%{_libexecdir}/'],
  ['/usr/lib/python3*/site-packages/', '%{python3_sitelib}/'],
  ['/usr/lib64/python3*/site-packages/', '%{python3_sitearch}/'],
  ['/usr/', '%{_prefix}/'],
  ['/etc/', '%{_sysconfdir}/'],
];

/** Where pip puts a project's headers. */
export const includeFolder = '%{_includedir}/python%{python3_version}/*/';

/** An absolute path. `spell` escapes what follows the macro. */
export function withFolderMacro(path: string, spell: (text: string) => string): string {
  const [folder, macro] = folderMacros.find(([start]) => path.startsWith(start)) ?? ['/', '/'];
  return path === folder ? macro : macro + spell(path.slice(folder.length));
}

/** Where the wheel is installed. Without a compiler, a package for one architecture may be in either place. */
export function sitePackages({ isPure, compilers }: Plan): string {
  if (isPure) return '%{python3_sitelib}';
  return compilers.length > 0
    ? '%{python3_sitearch}'
    : '%{_prefix}/lib*/python%{python3_version}/site-packages';
}

/** The name under which %find_lang gathers a message catalogue. */
export function translationDomain(path: string): string | undefined {
  return /^\/usr\/share\/locale\/[\w@.-]+\/LC_MESSAGES\/(\w[\w.-]*)\.mo$/.exec(path)?.[1];
}
