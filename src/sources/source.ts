import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatSpecifiers } from '../standards/specifiers.js';
import type { Specifier } from '../standards/types.js';
import { projectMarkers } from './archive/layout.js';

type SourceForm = 'path' | 'url' | 'purl' | 'requirement';

export const archiveEnding = /\.(?:tar(?:\.(?:gz|bz2|xz))?|t[gx]z|tbz2?|zip|whl)$/i;
const loneNames = /^(?:PKG-INFO|METADATA|pyproject\.toml|setup\.(?:py|cfg))$/;

/** Which of its forms a SOURCE has. A relative path is looked for in `folder`. */
export function formOf(source: string, folder = '.'): SourceForm {
  const text = source.trim();
  if (/^pkg:/i.test(text)) return 'purl';
  if (/^(?:[a-z][\w+.-]*:\/\/|file:)/i.test(text)) return 'url';
  if (/^[^/@]+@\s*(?:[a-z][\w+.-]*:\/\/|file:)/i.test(text)) return 'requirement';
  if (/^[.~]|[/\\]/.test(text) || archiveEnding.test(text) || loneNames.test(text)) return 'path';
  return holdsProject(join(folder, text), text) ? 'path' : 'requirement';
}

/** A bare word names a project on the index even if something here has its name, such as our own output. */
function holdsProject(path: string, word: string): boolean {
  if (word === '' || !existsSync(path)) return false;
  if (!statSync(path).isDirectory()) return word.includes('.');
  return isProjectFolder(path);
}

export function isProjectFolder(path: string): boolean {
  return projectMarkers.some((marker) => existsSync(join(path, marker)));
}

/** The SOURCE for a project on the index. It always has a range, so that it cannot be taken for a local folder. */
export function onIndex(name: string, specifiers: readonly Specifier[] = []): string {
  return name + (formatSpecifiers(specifiers) || '>=0');
}
