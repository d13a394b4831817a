// Loaded before the command. getrusage's peak size would include the parent's, so /proc is asked.
import { readFileSync, writeSync } from 'node:fs';

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  const [, kilobytes] = /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  writeSync(3, JSON.stringify({ cpuSeconds: (user + system) / 1e6, megabytes: kilobytes / 1024 }));
});
