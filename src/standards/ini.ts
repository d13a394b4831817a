// INI files as Python's configparser reads them: setup.cfg, tox.ini, entry_points.txt, pip.conf.

interface IniOption {
  /** Its lines, each trimmed, without comments and without empty lines at the end. */
  value: string;
  /** Of the key. */
  line: number;
  /** The non-empty lines of the value, each with its own number. */
  lines: { text: string; line: number }[];
}

type IniSection = Map<string, IniOption>;

export interface Ini {
  /** By name as written. The options of `[DEFAULT]` are not copied into the others; `iniOption` falls back on them. */
  sections: Map<string, IniSection>;
  /** What configparser would refuse. Such a line is skipped; of a repeated option, the last counts. */
  problems: { line: number; message: string }[];
}

interface IniDialect {
  /** For entry_points.txt: keys keep their case, and only `=` ends them. */
  entryPoints?: boolean;
}

/** `%` is left alone; `interpolated` expands it. */
export function parseIni(text: string, { entryPoints = false }: IniDialect = {}): Ini {
  const ini: Ini = { sections: new Map(), problems: [] };
  let section: IniSection | undefined;
  let open: { option: IniOption; indent: number; emptyLines: number } | undefined;
  for (const [index, raw] of text.split('\n').entries()) {
    const [content, line] = [raw.trim(), index + 1];
    if (content === '' && open) open.emptyLines++;
    if (content === '' || content.startsWith('#') || content.startsWith(';')) continue;
    const indent = raw.length - raw.trimStart().length;
    if (open && indent > open.indent) {
      open.option.value += '\n'.repeat(open.emptyLines + 1) + content;
      open.option.lines.push({ text: content, line });
      open.emptyLines = 0;
      continue;
    }
    const nameEnd = content.startsWith('[') ? content.lastIndexOf(']') : -1;
    const delimiter = content.search(entryPoints ? /=/ : /[=:]/);
    if (nameEnd > 1) {
      const name = content.slice(1, nameEnd);
      if (ini.sections.has(name) && name !== 'DEFAULT')
        ini.problems.push({ line, message: 'this section is repeated' });
      section = ini.sections.get(name) ?? new Map();
      ini.sections.set(name, section);
      open = undefined;
    } else if (!section || delimiter < 1) {
      ini.problems.push({ line, message: section ? 'expected KEY = VALUE' : 'expected a [section] first' });
    } else {
      const written = content.slice(0, delimiter).trimEnd();
      const key = entryPoints ? written : written.toLowerCase();
      const value = content.slice(delimiter + 1).trimStart();
      if (section.has(key)) ini.problems.push({ line, message: 'this option is repeated' });
      open = {
        option: { value, line, lines: value === '' ? [] : [{ text: value, line }] },
        indent,
        emptyLines: 0,
      };
      section.set(key, open.option);
    }
  }
  return ini;
}

/** An option of a section that exists, or else of `[DEFAULT]`. */
export function iniOption({ sections }: Ini, section: string, key: string): IniOption | undefined {
  const options = sections.get(section);
  return options && (options.get(key) ?? sections.get('DEFAULT')?.get(key));
}

// A few references that each repeat the next would otherwise fill the memory.
const mostReferences = 100;
const mostCharacters = 100_000;

/** Expands `%%` and `%(key)s`, as setuptools does in setup.cfg. A reference that leads nowhere stays. */
export function interpolated(ini: Ini, section: string, value: string): string {
  let [references, characters] = [0, 0];
  const expand = (text: string): string =>
    text.replace(/%%|%\(([^()\n]+)\)s/g, (match, key?: string) => {
      if (key === undefined) return '%';
      const referenced = iniOption(ini, section, key.toLowerCase())?.value;
      if (referenced === undefined) return match;
      characters += referenced.length;
      return ++references > mostReferences || characters > mostCharacters ? match : expand(referenced);
    });
  return expand(value);
}
