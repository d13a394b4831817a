import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { scratchFolder } from './recipes.js';

export const commandPath = fileURLToPath(new URL('../../dist/recipegen.cjs', import.meta.url));

/** Starts the built command with a home of its own, so that no setting of this machine reaches it. */
export function startCommand(args: string[], { cwd = scratchFolder(), env = {} } = {}) {
  const child = spawn(process.execPath, [commandPath, ...args], {
    cwd,
    // A name that is looked up by mistake goes to a closed port on loopback.
    env: { PATH: process.env.PATH, HOME: scratchFolder(), PIP_INDEX_URL: 'http://127.0.0.1:1/', ...env },
  });
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const done = new Promise<{ status: number | null; stdout: string; stderr: string }>((resolve) =>
    child.on('close', (status) => resolve({ status, ...output })),
  );
  return { child, done };
}

export function runCommand(args: string[], settings: Parameters<typeof startCommand>[1] = {}) {
  return startCommand(args, settings).done;
}
