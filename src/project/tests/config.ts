import { parseIni } from '../../standards/ini.js';
import { tableAt } from '../../standards/toml.js';
import type { Release } from '../claims.js';

/** pytest's settings, each split into words. */
export interface PytestConfig {
  /** Absent if the release does not configure pytest. */
  file?: string;
  options: Map<string, string[]>;
}

/** In the order in which pytest looks. */
export function readPytestConfig({ tree, pyproject }: Release): PytestConfig {
  const fromIni = (file: string, section: string): PytestConfig | undefined => {
    const text = tree.text(file);
    const options = text?.includes('pytest]') ? parseIni(text).sections.get(section) : undefined;
    return (
      options && { file, options: new Map([...options].map(([key, { value }]) => [key, wordsIn(value)])) }
    );
  };
  const table = tableAt(pyproject, 'tool', 'pytest', 'ini_options') ?? tableAt(pyproject, 'tool', 'pytest');
  const fromTable = table && {
    file: 'pyproject.toml',
    options: new Map(
      Object.entries(table).map(([key, value]) => [
        key.toLowerCase(),
        [value].flat().flatMap((item) => (typeof item === 'object' ? [] : wordsIn(String(item)))),
      ]),
    ),
  };
  return (
    fromIni('pytest.ini', 'pytest') ??
    fromIni('.pytest.ini', 'pytest') ??
    fromTable ??
    fromIni('tox.ini', 'pytest') ??
    fromIni('setup.cfg', 'tool:pytest') ?? { options: new Map() }
  );
}

function wordsIn(value: string): string[] {
  return value.split(/[\s"']+/).filter((word) => word !== '');
}
