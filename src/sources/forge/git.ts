import { spawn } from 'node:child_process';
import { devNull } from 'node:os';
import { codeOf, InputError } from '../../support/errors.js';
import { oneLine, withoutCredentials } from '../../support/text.js';

/** git ended with a failure. The message is its own. */
export class GitError extends Error {}

interface GitRun {
  /** A bare repository of ours. */
  folder: string;
  /** Only fetching needs the user's configuration, for credentials and proxies. It may also define filters. */
  withUserConfig?: boolean;
  /** Takes stdout, which is otherwise the result. It may throw, which stops git. */
  output?: (piece: Buffer) => void;
  /** Called every second, with how long git has said nothing. It may throw, which stops git. */
  watch?: (silentSeconds: number) => void;
}

/** These would point git at the repository that the user is in, as within a hook. */
const repositoryVariables =
  /^GIT_(?:DIR|COMMON_DIR|WORK_TREE|INDEX_FILE|NAMESPACE|\w*OBJECT_DIRECTOR\w+|QUARANTINE_PATH)$/;
const harmless = [
  `core.hooksPath=${devNull}`,
  'core.fsmonitor=false',
  'gc.auto=0',
  'maintenance.auto=false',
  'protocol.ext.allow=never',
];

/** Runs git so that it runs nothing else: no hook, filter or submodule. */
export async function git(
  args: string[],
  { folder, withUserConfig, output, watch }: GitRun,
): Promise<string> {
  const inherited = Object.entries(process.env).filter(([name]) => !repositoryVariables.test(name));
  const env = withUserConfig
    ? Object.fromEntries(inherited)
    : { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1', GIT_ATTR_NOSYSTEM: '1', TZ: 'UTC' };
  const child = spawn(
    'git',
    ['--git-dir', folder, ...harmless.flatMap((setting) => ['-c', setting]), ...args],
    {
      env: { ...env, GIT_TERMINAL_PROMPT: '0', LC_ALL: 'C' },
      stdio: ['ignore', 'pipe', 'pipe'],
    },
  );
  let [stdout, stderr] = ['', ''];
  let lastWord = Date.now();
  let timer: NodeJS.Timeout | undefined;
  try {
    const status = await new Promise((resolve, reject) => {
      const attempt = (work: () => unknown): void => void Promise.resolve().then(work).catch(reject);
      child.on('error', reject).on('close', resolve);
      child.stdout.on('data', (piece: Buffer) => {
        if (output) attempt(() => output(piece));
        else stdout += piece;
      });
      child.stderr.on('data', (piece) => {
        stderr = (stderr + piece).slice(-4000);
        lastWord = Date.now();
      });
      timer = setInterval(() => attempt(() => watch?.((Date.now() - lastWord) / 1000)), 1000);
    });
    if (status === 0) return stdout.trim();
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
    throw new InputError(
      'a git+ address needs git, which is not installed',
      "Install it, or give the address of the tag's archive.",
    );
  } finally {
    clearInterval(timer);
    child.kill();
    child.stdout.destroy();
    child.stderr.destroy();
  }
  const complaint = /^(?:fatal|error): (.*)/m.exec(stderr)?.[1] ?? stderr.slice(-200);
  throw new GitError(oneLine(withoutCredentials(complaint)));
}
