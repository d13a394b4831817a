// What pip, uv and recipegen agree on in their configuration.

import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

export function userConfigFolder(): string {
  return process.env.XDG_CONFIG_HOME || join(homedir(), '.config');
}

export function systemConfigFolders(): string[] {
  return (process.env.XDG_CONFIG_DIRS || '/etc/xdg').split(delimiter);
}

/** A switch in a variable or in pip.conf. Undefined if the text is neither on nor off. */
export function switchIn(text: string): boolean | undefined {
  if (/^(?:1|y|yes|t|true|on)$/i.test(text.trim())) return true;
  return /^(?:0|n|no|f|false|off)$/i.test(text.trim()) ? false : undefined;
}
