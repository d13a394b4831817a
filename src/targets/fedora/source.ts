import type { Plan } from '../../plan/types.js';
import { normalizeName } from '../../standards/names.js';
import { isPlainWord, specUrl } from './escape.js';
import { versionTag } from './versions.js';

interface SourceLines {
  /** The value of the Source tag. */
  source: string;
  /** The commands of %prep that unpack it and apply the patches. */
  unpack: string[];
}

export function sourceLines(plan: Plan): SourceLines {
  const { url, filename, topFolder, onPypi, forge } = plan.source;
  const { version } = plan.project;
  // Digits within a name, or within a longer number, are no version.
  const versionPattern = new RegExp(
    `(?<=(?:^|[/_-])v?)${version.replaceAll('.', '\\.')}(?=$|[/-]|\\.(?:tar|zip|tgz))`,
    'g',
  );
  const withMacro = (text: string): string =>
    versionTag(version) === version ? text.replace(versionPattern, '%{version}') : text;

  const home =
    forge && url.startsWith(forge.repository) ? forge.repository : (/^\w+:\/\/[^/]*/.exec(url)?.[0] ?? '');
  const savedAs = archiveName(plan);
  // rpm takes the file's name from the end of the address.
  const renaming = url.endsWith(`/${savedAs}`) ? '' : `#/${savedAs}`;
  const address = specUrl(home) + withMacro(specUrl(url.slice(home.length))) + withMacro(renaming);
  const source = (onPypi && pypiSource(filename, version)) || address;

  if (plan.source.isWheel) return { source, unpack: ['%autosetup -c -T'] };
  if (topFolder === undefined) return { source, unpack: ['%autosetup -p1 -c'] };
  if (isPlainWord(topFolder)) return { source, unpack: [`%autosetup -p1 -n ${withMacro(topFolder)}`] };
  // The folder's name cannot be given to a macro safely, so its content is moved up instead.
  const moveUp = 'find . -mindepth 2 -maxdepth 2 -exec mv -t . {} +';
  return { source, unpack: ['%setup -q -c', moveUp, '%autopatch -p1'] };
}

/** The name under which rpmbuild looks for the archive. It goes through macros and the shell, so it must be plain. */
export function archiveName({ origin, source, project }: Plan): string {
  const { filename, forge, isWheel } = source;
  if (isWheel) return filename.replace(/^\W|[^\w.+-]/g, '_');
  // A forge names an archive after its tag alone, and all of a packager's sources share one folder.
  if (!forge && /^(?!v?\d+\.)\w[\w.-]*$/.test(filename)) return filename;
  return `${normalizeName(project.name)}-${project.version.replace(/[!+]/g, '_')}.${origin.format ?? 'tar.gz'}`;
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
