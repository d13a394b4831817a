import { homedir } from 'node:os';
import { join } from 'node:path';
import { expandHome, readIfReadable } from '../../support/files.js';
import { hostOf, unescaped } from './address.js';

interface Login {
  login: string;
  password: string;
}

/** The `default` entry has no host. */
type Netrc = (Login & { host?: string })[];

/**
 * The Authorization header for a request to `url`. `home` is the address that the user gave: its login, and
 * .netrc's default one, go to its own origin only.
 */
export function authorizationFor(url: URL, home: URL): string | undefined {
  const upgraded = home.protocol === 'http:' && url.protocol === 'https:' && url.host === home.host;
  const atHome = url.origin === home.origin || upgraded;
  const given = loginIn(url) ?? (atHome ? loginIn(home) : undefined);
  // A page served over https must not have a password sent in the clear.
  const inTheClear = home.protocol === 'https:' && url.protocol === 'http:';
  if (given?.password || inTheClear) return given && basic(given);
  // A user name alone picks its password from .netrc. If there is none, it may be a token.
  const fitting = readNetrc().filter(({ login }) => !given || login === '' || login === given.login);
  const at = (host: string | undefined): Login | undefined => fitting.find((entry) => entry.host === host);
  const stored = at(hostOf(url)) ?? (atHome ? at(undefined) : undefined);
  const login = stored ? { login: given?.login ?? stored.login, password: stored.password } : given;
  return login && basic(login);
}

function loginIn({ username, password }: URL): Login | undefined {
  return username || password ? { login: unescaped(username), password: unescaped(password) } : undefined;
}

function basic({ login, password }: Login): string {
  return `Basic ${Buffer.from(`${login}:${password}`).toString('base64')}`;
}

function readNetrc(): Netrc {
  return parseNetrc(readIfReadable(expandHome(process.env.NETRC || join(homedir(), '.netrc'))));
}

const keywordsWithValue = new Set(['machine', 'login', 'user', 'password', 'account']);

export function parseNetrc(text: string): Netrc {
  const netrc: Netrc = [];
  let keyword: string | undefined;
  let inMacro = false;
  for (const line of text.split('\n').map((raw) => raw.trim())) {
    // A macro runs to the next blank line.
    inMacro = line !== '' && (inMacro || /^macdef\s/.test(line));
    if (inMacro || line.startsWith('#')) continue;
    for (const [word, quoted] of line.matchAll(/"((?:[^"\\]|\\.)*)"?|\S+/g)) {
      // A password may start with #, but cannot be that alone.
      if (keyword === undefined ? word.startsWith('#') : word === '#') {
        keyword = undefined;
        break;
      }
      const value = quoted?.replace(/\\(.)/g, '$1') ?? word;
      const entry = netrc.at(-1);
      if (keyword === 'machine') netrc.push({ host: value.toLowerCase(), login: '', password: '' });
      else if (entry && (keyword === 'login' || keyword === 'user')) entry.login = value;
      else if (entry && keyword === 'password') entry.password = value;
      else if (keyword === undefined && word === 'default') netrc.push({ login: '', password: '' });
      keyword = keyword === undefined && keywordsWithValue.has(word) ? word : undefined;
    }
  }
  return netrc;
}
