import { createRequire } from 'node:module';
import { lazy } from '../support/collections.js';

/** `Name <mail>` from git's configuration, if it has both. */
export const gitIdentity = lazy((): string | undefined => {
  // child_process is slow to load, and most runs never get here.
  const { spawnSync }: typeof import('node:child_process') = createRequire(import.meta.url)(
    'node:child_process',
  );
  const { stdout } = spawnSync('git', ['config', '--get-regexp', '^user\\.(name|email)$'], {
    encoding: 'utf8',
  });
  const last = (key: string): string | undefined =>
    (stdout ?? '')
      .split('\n')
      .findLast((line) => line.startsWith(`${key} `))
      ?.slice(key.length + 1);
  const [name, email] = [last('user.name'), last('user.email')];
  return name && email ? `${name} <${email}>` : undefined;
});
