import { lookUp } from '../../../support/collections.js';
import { listOfValues, tuple } from '../engine/lists.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import {
  is,
  type List,
  mergeCases,
  type NativeFunction,
  object,
  unknown,
  type Value,
} from '../engine/values.js';
import { everyWorld } from '../engine/worlds.js';
import { knowledge } from '../knowledge.js';
import { platformValues } from '../platforms.js';
import { aliases, type LibraryPart } from './part.js';

type Computed = (m: Machine) => Value;

/** A value that follows one of the marker variables. */
function byMarker(
  variable: keyof typeof platformValues,
  valueFor: (value: string, m: Machine) => Value,
): Computed {
  return (m) => {
    const { usual, others } = platformValues[variable];
    const cases = others.map((value) => ({
      when: m.worlds.of({ kind: 'platform', variable, value }),
      value: valueFor(value, m),
    }));
    return mergeCases([...cases, { when: everyWorld, value: valueFor(usual, m) }]);
  };
}

function bySystem(names: Record<string, string>, otherwise: string): Computed {
  return byMarker('sys_platform', (system) => lookUp(names, system) ?? otherwise);
}

function named(list: List, fields: string): List {
  return { ...list, fields: fields.split(' ') };
}

// A late patch release, so that a test for "3.9.2 or newer" counts for all of 3.9.
const patch = 99;

const system = bySystem(
  { linux: 'Linux', win32: 'Windows', darwin: 'Darwin', cygwin: 'CYGWIN_NT-10.0' },
  'FreeBSD',
);
const machine = byMarker('platform_machine', (name) => name);
const platformTag = bySystem(
  { linux: 'linux-x86_64', win32: 'win-amd64', darwin: 'macosx-11.0-x86_64' },
  'freebsd-14-amd64',
);
const implementation = byMarker('platform_python_implementation', (name) => name);
const versionInfo = byMarker('python_version', (version, m) =>
  named(
    tuple(m, ...version.split('.').map(Number), patch, 'final', 0),
    'major minor micro releaselevel serial',
  ),
);
function uname(fields: string): NativeFunction {
  return (m) =>
    m.splitAll([system(m), machine(m)], ([os = null, cpu = null]) => {
      const values = [os, unknown(), unknown(), unknown(), cpu, cpu];
      return named(tuple(m, ...values.slice(0, fields.split(' ').length)), fields);
    });
}

const configurationValue: NativeFunction = (_, [name]) => {
  const value = lookUp(knowledge()['config-variables'], textOf(name));
  return value === false ? null : (value ?? unknown());
};

/** An object that compares as a version. */
const version: NativeFunction = (_, [text]) =>
  is(text, 'unknown') ? unknown() : object({ __text__: textOf(text) });

export const platform: LibraryPart = {
  values: {
    'sys.platform': byMarker('sys_platform', (name) => name),
    'sys.version_info': versionInfo,
    'sys.version': (m) =>
      m.splitAll(
        [byMarker('python_version', (number) => number)(m), implementation(m)],
        ([number, name]) => `${textOf(number)}.${patch} (main) [${name === 'PyPy' ? 'PyPy' : 'GCC'}]`,
      ),
    'sys.hexversion': byMarker('python_version', (number) => {
      const [major = 0, minor = 0] = number.split('.').map(Number);
      return major * 2 ** 24 + minor * 2 ** 16 + patch * 2 ** 8 + 0xf0;
    }),
    'sys.implementation': byMarker('platform_python_implementation', (name) =>
      object({ name: name.toLowerCase() }),
    ),
    'sys.builtin_module_names': byMarker('platform_python_implementation', (name, m) =>
      tuple(m, 'sys', 'posix', ...(name === 'PyPy' ? ['__pypy__', '_cffi_backend'] : [])),
    ),
    'sys.maxsize': () => 2 ** 63,
    'sys.maxunicode': () => 0x10ffff,
    'sys.byteorder': () => 'little',
    'sys.executable': () => '/usr/bin/python3',
    ...aliases<Computed>('sys.prefix sys.exec_prefix sys.base_prefix', () => '/usr'),
    'sys.argv': (m) => listOfValues(m, ['setup.py', 'bdist_wheel']),
    'os.name': bySystem({ win32: 'nt' }, 'posix'),
    ...aliases<Computed>('os.sep os.path.sep', () => '/'),
    ...aliases<Computed>('os.pathsep os.path.pathsep', () => ':'),
    ...aliases<Computed>('os.curdir os.path.curdir', () => '.'),
    ...aliases<Computed>('os.pardir os.path.pardir', () => '..'),
    'os.linesep': () => '\n',
  },
  functions: {
    'platform.system': system,
    'platform.platform': (m) => m.split(system(m), (name) => `${textOf(name)}-6-x86_64`),
    ...aliases('platform.machine platform.processor', machine),
    'platform.python_implementation': implementation,
    'platform.python_version': byMarker('python_version', (number) => `${number}.${patch}`),
    'platform.python_version_tuple': byMarker('python_version', (number, m) =>
      tuple(m, ...number.split('.'), `${patch}`),
    ),
    'platform.architecture': (m) => tuple(m, '64bit', 'ELF'),
    'platform.libc_ver': (m) => tuple(m, 'glibc', unknown()),
    'platform.mac_ver': byMarker('sys_platform', (name, m) =>
      tuple(m, name === 'darwin' ? '14.0' : '', unknown(), ''),
    ),
    'platform.uname': uname('system node release version machine processor'),
    'os.uname': uname('sysname nodename release version machine'),
    ...aliases('sysconfig.get_platform build.get_platform', platformTag),
    ...aliases(
      'sysconfig.get_python_version build.get_python_version',
      byMarker('python_version', (number) => number),
    ),
    ...aliases('sysconfig.get_config_var build.get_config_var', configurationValue),
    // With any other prefix the path is the builder's own.
    'build.get_python_lib': (_, __, keywords) =>
      keywords.get('prefix') === ''
        ? `lib/python${platformValues.python_version.usual}/site-packages`
        : unknown(),
    'build.get_default_compiler': bySystem({ win32: 'msvc' }, 'unix'),
    'struct.calcsize': (_, [code]) => (code === 'P' ? 8 : unknown()),
    ...aliases(
      'packaging.version.Version packaging.version.parse build.parse_version build.LooseVersion build.StrictVersion',
      version,
    ),
  },
};
