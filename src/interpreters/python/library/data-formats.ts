import { parseIni } from '../../../standards/ini.js';
import { parseToml } from '../../../standards/toml.js';
import { isRecord } from '../../../support/collections.js';
import { InputError } from '../../../support/errors.js';
import { callMethod } from '../engine/calls.js';
import { newDict } from '../engine/dicts.js';
import { listOfValues } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { float, integer } from '../engine/numbers.js';
import { recordIfRemoved } from '../engine/obstacles.js';
import {
  decoded,
  is,
  isVague,
  type NativeFunction,
  unknown,
  unknownText,
  usualValue,
  type Value,
} from '../engine/values.js';
import { aliases, type LibraryPart } from './part.js';

/**
 * Matches a float such as `1.0`. Our parsers give it as 1, so in a text that has one, any whole number may be a
 * float.
 */
const wholeFloat = /[:=,[\s-]\d{1,20}(?:\.0{1,20}|(?:\.\d{1,20})?[eE][-+]?\d{1,3})\s{0,9}(?:[,\]}#\n]|$)/;

function fromData(m: Machine, data: unknown, hasWholeFloat: boolean): Value {
  return m.nested(() => {
    if (data === null || typeof data === 'string' || typeof data === 'boolean') return data;
    if (typeof data === 'number') {
      if (!Number.isInteger(data)) return float(data);
      return hasWholeFloat ? unknown() : integer(data);
    }
    if (Array.isArray(data))
      return listOfValues(
        m,
        data.map((item) => fromData(m, item, hasWholeFloat)),
      );
    return isRecord(data)
      ? newDict(
          m,
          Object.entries(data).map(([key, value]) => [key, fromData(m, value, hasWholeFloat)]),
        )
      : unknown();
  });
}

/** `load` or `loads`: it takes a file or a text. */
function load(parse: (text: string) => unknown): NativeFunction {
  return (m, [source = null]) => {
    const text = decoded(
      is(source, 'instance') ? usualValue(callMethod(m, source, 'read', []) ?? null) : source,
    );
    if (typeof text !== 'string' || isVague(text)) return unknown();
    m.spend(text.length / 4);
    let data: unknown;
    try {
      data = parse(text);
    } catch (error) {
      if (!(error instanceof SyntaxError || error instanceof InputError)) throw error;
    }
    return fromData(m, data, wholeFloat.test(` ${text}`));
  };
}

/** Whether `%%` and `%(name)s` are expanded depends on the parser's class, so they are unknown. */
function iniData(text: string): unknown {
  const sections = [...parseIni(text).sections].map(([name, options]) => [
    name,
    Object.fromEntries(
      [...options].map(([key, { value }]) => [key, value.replace(/%%|%\(\w*\)s/g, unknownText)]),
    ),
  ]);
  return Object.fromEntries(sections);
}

const configParser = `
import os, configparser, recipegen
class ConfigParser:
    def __init__(self, *args, **keywords): self.data = {}
    def read(self, paths, encoding=None):
        found = [path for path in (paths if isinstance(paths, (list, tuple)) else [paths]) if os.path.isfile(path)]
        for path in found: self.read_file(open(path))
        return found
    def read_file(self, file, source=None):
        for name, options in recipegen.load_ini(file).items(): self.data.setdefault(name, {}).update(options)
    read_string = read_file
    def readfp(self, file, source=None):
        recipegen.note_readfp()
        self.read_file(file)
    def sections(self): return list(self.data)
    def has_section(self, name): return name in self.data
    __contains__ = has_section
    def __getitem__(self, name): return self.data[name]
    def options(self, name): return list(self.data.get(name, {}))
    def has_option(self, name, key): return key in self.data.get(name, {})
    def items(self, name): return self.data.get(name, {}).items()
    def set(self, name, key, value): self.data.setdefault(name, {})[key] = value
    def get(self, name, key, **keywords):
        if self.has_option(name, key): return self.data[name][key]
        if 'fallback' in keywords: return keywords['fallback']
        raise configparser.NoOptionError if name in self.data else configparser.NoSectionError
    def getboolean(self, name, key, **keywords):
        return str(self.get(name, key, **keywords)).lower() in ('1', 'yes', 'true', 'on')
RawConfigParser = SafeConfigParser = ConfigParser
`;

const requirementsParser = `
def parse_requirements(lines):
    lines = [line.split(' #')[0].strip() for line in (lines.splitlines() if isinstance(lines, str) else lines)]
    return [line for line in lines if line and not line.startswith('#')]
`;

export const dataFormats: LibraryPart = {
  functions: {
    ...aliases('json.load json.loads', load(JSON.parse)),
    ...aliases(
      'tomllib.load tomllib.loads tomli.load tomli.loads toml.load toml.loads',
      load((text) => parseToml(text, 'TOML')),
    ),
    'recipegen.load_ini': load(iniData),
    'recipegen.note_readfp': (m) => {
      // A script that also mentions `read_file` calls `readfp` only on Python 2.
      if (!m.tree.text(m.at.file)?.includes('read_file'))
        recordIfRemoved(m, 'configparser.ConfigParser.readfp', 'AttributeError');
      return null;
    },
  },
  models: {
    ...aliases<string>(
      'configparser.ConfigParser configparser.RawConfigParser configparser.SafeConfigParser',
      configParser,
    ),
    'pkg_resources.parse_requirements': requirementsParser,
  },
};
