import type { Plan } from '../../plan/types.js';
import { isPlainWord, specUrl } from './escape.js';
import { versionTag } from './versions.js';

export interface SourceLines {
  /** The value of the Source tag. */
  source: string;
  /** The commands of %prep that unpack it and apply the patches. */
  unpack: string[];
}

export function sourceLines(plan: Plan): SourceLines {
  const { url, filename, topFolder, onPypi } = plan.source;
  const version = plan.project.version;
  const isSameInRpm = versionTag(version) === version;
  // Only the part between dashes is replaced: the same digits may be in the name.
  const withMacro = (text: string): string =>
    isSameInRpm
      ? text.replace(
          new RegExp(`-${version.replaceAll('.', '\\.')}(?=(\\.(tar|zip|tgz)|-)[^/]*$|$)`),
          '-%{version}',
        )
      : text;

  const savedAs = archiveName(plan, filename);
  const address = savedAs === filename ? withMacro(specUrl(url)) : `${specUrl(url)}#/${savedAs}`;
  const source = (onPypi && pypiSource(filename, version)) || address;

  if (plan.source.isWheel) return { source, unpack: ['%autosetup -c -T'] };
  if (topFolder === undefined) return { source, unpack: ['%autosetup -p1 -c'] };
  if (isPlainWord(topFolder)) return { source, unpack: [`%autosetup -p1 -n ${withMacro(topFolder)}`] };
  // The folder's name cannot be given to a macro safely, so its content is moved up instead.
  const moveUp = 'find . -mindepth 2 -maxdepth 2 -exec mv -t . {} +';
  return { source, unpack: ['%setup -q -c', moveUp, '%autopatch -p1'] };
}

/** The name under which rpmbuild looks for the archive. It goes through macros and the shell, so it must be plain. */
export function archiveName({ origin, source }: Plan, filename: string): string {
  if (/^\w[\w.-]*$/.test(filename)) return filename;
  return source.isWheel ? filename.replace(/^\W|[^\w.+-]/g, '_') : `source.${origin.format ?? 'tar.gz'}`;
}

/** %pypi_source normalises nothing, so its arguments come from the archive's real name. */
function pypiSource(filename: string, version: string): string | undefined {
  const [, stem, fileVersion, ending] =
    /^(\w[\w.-]*)-(\d[\w.]*?)\.(tar\.gz|tar\.bz2|tar\.xz|tgz|zip)$/.exec(filename) ?? [];
  if (!stem || !fileVersion || !ending) return undefined;
  // By default the macro takes Version without its tildes.
  const isDefaultVersion = versionTag(version).replaceAll('~', '') === fileVersion;
  if (ending === 'tar.gz') return `%{pypi_source ${stem}${isDefaultVersion ? '' : ` ${fileVersion}`}}`;
  return `%{pypi_source ${stem} ${versionTag(version) === fileVersion ? '%{version}' : fileVersion} ${ending}}`;
}
