import { spawnSync } from 'node:child_process';
import type { ManagerCommand } from '../../ecosystems/pep804/documents.js';
import { fromDebianVersion } from '../../standards/debian-version.js';
import { satisfies } from '../../standards/specifiers.js';
import type { Specifier } from '../../standards/types.js';
import { lookUp } from '../../support/collections.js';
import { codeOf, InputError, messageOf } from '../../support/errors.js';
import { commandWords, type WantedPackage } from './install-command.js';
import type { Presence } from './types.js';

/** Undefined if the thing is not there. */
type Installed = { version: string | undefined } | undefined;

export interface Finding {
  presence: Presence;
  /** The packages to install. */
  lacking: WantedPackage[];
}

const timeoutSeconds = 120;

/** For the programs that succeed even when a package is not installed, or whose output gives its version. */
const answerReaders: Record<string, (output: string, name: string) => Installed> = {
  // dpkg remembers a removed package for as long as its configuration stays.
  'dpkg-query': (output) =>
    /^Status: \w+ \w+ installed$/m.test(output) || !/^Status:/m.test(output)
      ? { version: /^Version: (\S+)/m.exec(output)?.[1] }
      : undefined,
  conda: (output, name) => {
    const row = output.split('\n').find((line) => line.startsWith(`${name} `));
    return row === undefined ? undefined : { version: row.split(/\s+/)[1] };
  },
  pacman: (output) => ({ version: output.split(/\s+/)[1] }),
  rpm: (output) => ({ version: output.split('\n', 1)[0]?.split('-').at(-2) }),
};

/**
 * Asks the package manager about a need's packages. A library that came some other way, such as another
 * flavour of the package or a build of one's own, still counts if pkg-config finds it.
 */
export function findOnMachine(
  query: ManagerCommand | undefined,
  packages: readonly WantedPackage[] | undefined,
  { pkgconfig, specifiers }: { pkgconfig: readonly string[]; specifiers: readonly Specifier[] },
): Finding {
  const answers =
    query &&
    packages?.map((wanted) => ({
      wanted,
      presence: presenceOf(askManager(query, wanted.name), wanted.specifiers),
    }));
  const unmet = answers?.filter(({ presence }) => presence !== 'present');
  if (unmet?.length === 0) return { presence: 'present', lacking: [] };
  const modules = pkgconfig.map((module) => presenceOf(askPkgConfig(module), specifiers));
  if (modules.length > 0 && modules.every((presence) => presence === 'present'))
    return { presence: 'present', lacking: [] };
  if (unmet?.[0]) return { presence: unmet[0].presence, lacking: unmet.map(({ wanted }) => wanted) };
  const presence = modules.find((each) => each !== 'present') ?? 'unknown';
  return { presence, lacking: presence === 'unknown' ? [] : [...(packages ?? [])] };
}

function presenceOf(installed: Installed, specifiers: readonly Specifier[]): Presence {
  if (!installed) return 'missing';
  // Every one of these programs writes [epoch:]version[-release], as Debian does.
  const version = installed.version && fromDebianVersion(installed.version);
  return !version || satisfies(version, specifiers) ? 'present' : 'wrong version';
}

function askManager(query: ManagerCommand, spec: string): Installed {
  const [name = spec] = spec.split(/\s/, 1);
  const [program = '', ...args] = commandWords(query, [name]);
  const { error, output } = ask(program, args);
  if (error) {
    const cause = codeOf(error) === 'ENOENT' ? 'it is not on this machine' : messageOf(error);
    throw new InputError(
      `cannot ask ${program} what is installed: ${cause}`,
      "Use --check only with this machine's own ecosystem.",
    );
  }
  if (output === undefined) return undefined;
  const read = lookUp(answerReaders, program);
  return read ? read(output, name) : { version: undefined };
}

function askPkgConfig(module: string): Installed {
  const { output } = ask('pkg-config', ['--modversion', '--', module]);
  return output === undefined ? undefined : { version: output.trim() };
}

/** No shell is involved. There is output only if the program succeeded. */
function ask(program: string, args: string[]): { error?: Error; output?: string } {
  const { error, status, stdout } = spawnSync(program, args, {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C' },
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: timeoutSeconds * 1000,
  });
  return { error, output: status === 0 ? stdout : undefined };
}
