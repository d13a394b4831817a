import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// Fixed, because they are written into the peers. The network namespace is empty, so they are free.
export const indexPort = 8101;
export const otherSitesPort = 8102;

const peers = { pyp2spec: '0.16.0', grayskull: '3.2.0' };

/** Packs this checkout and installs it as a user would. Returns the command's path. */
export function installCommand(work) {
  mkdirSync(work, { recursive: true });
  const npm = (...args) => execFileSync('npm', ['--silent', ...args], { cwd: work, encoding: 'utf8' }).trim();
  const tarball = npm('pack', fileURLToPath(new URL('../..', import.meta.url)));
  npm('install', '--global', '--prefix', join(work, 'prefix'), `./${tarball}`);
  return join(work, 'prefix/bin/recipegen');
}

/** Installs a scratch copy of each peer, with every address in it changed to loopback. */
export function installPeers(work) {
  const venv = join(work, 'peers');
  if (existsSync(join(venv, 'ready'))) return;
  execFileSync('python3', ['-m', 'venv', venv]);
  execFileSync(join(venv, 'bin/pip'), [
    'install',
    '--quiet',
    ...Object.entries(peers).map((peer) => peer.join('==')),
  ]);

  const site = join(venv, 'lib', readdirSync(join(venv, 'lib'))[0], 'site-packages');
  for (const folder of Object.keys(peers).map((peer) => join(site, peer))) {
    for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.py'))) {
      const text = readFileSync(join(folder, file), 'utf8');
      const local = text.replace(
        /https:\/\/[\w.-]+(\/pypi\b)?/g,
        (_, api) => `http://127.0.0.1:${api ? indexPort + api : otherSitesPort}`,
      );
      writeFileSync(join(folder, file), local);
    }
    // So that no timed run pays for compiling them.
    execFileSync(join(venv, 'bin/python'), ['-m', 'compileall', '-q', folder]);
  }
  writeFileSync(join(venv, 'ready'), '');
}
