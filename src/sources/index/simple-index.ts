import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../../support/decode.js';
import { diskError, InputError } from '../../support/errors.js';
import { readUserFile } from '../../support/files.js';
import { getCachedJson, putCachedJson } from '../cache.js';
import { pathOf, publicAddress } from '../network/address.js';
import { readBody } from '../network/body.js';
import { Client } from '../network/client.js';
import { NotFoundError } from '../network/faults.js';
import { indexUrlOf } from '../network/settings.js';
import { archiveEnding } from '../source.js';
import type { SourceOptions } from '../types.js';
import { type Page, parseJsonPage } from './page.js';

const accept =
  'application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html;q=0.2, text/html;q=0.01';
/** A page may be this many times the limit file-size: some projects have tens of thousands of files. */
const pageSizeFactor = 4;

/** A package index, on the web or in a folder. */
export class SimpleIndex {
  readonly url: URL;
  readonly client: Client;
  readonly options: SourceOptions;

  constructor(options: SourceOptions) {
    this.url = indexUrlOf(options);
    this.client = new Client(this.url, options);
    this.options = options;
  }

  /** `name` is normalised. */
  async page(name: string): Promise<Page> {
    const url = this.#pageUrl(name);
    if (url.protocol === 'file:') return this.#localPage(name, url);
    const cached = this.options.offline ? this.cachedPage(name) : undefined;
    if (cached) return cached;
    const { limits } = this.options;
    try {
      const page = await this.client.get(url, { accept, 'accept-encoding': 'gzip' }, async (response) => {
        const { text } = decodeText(await readBody(response, pageSizeFactor * limits['file-size'], limits));
        return parsePage(text, response.url.href, /json/i.test(response.headers['content-type'] ?? ''));
      });
      // What a captive portal sends must not replace a good page.
      if (page.links.some(({ filename }) => archiveEnding.test(filename)))
        putCachedJson(`page ${publicAddress(url)}`, withoutSecrets(page), this.options);
      return page;
    } catch (error) {
      throw error instanceof NotFoundError ? this.#noSuchProject(name) : error;
    }
  }

  /** The page as it last was, without the signatures that its links may have had. */
  cachedPage(name: string): Page | undefined {
    return getCachedJson<Page>(`page ${publicAddress(this.#pageUrl(name))}`, this.options);
  }

  #pageUrl(name: string): URL {
    const url = new URL(this.url);
    url.pathname += `${url.pathname.endsWith('/') ? '' : '/'}${name}/`;
    return url;
  }

  /** A folder for each project, with an index.html, an index.json or just the files. */
  async #localPage(name: string, url: URL): Promise<Page> {
    const folder = pathOf(url);
    const page = ['index.html', 'index.json']
      .map((file) => join(folder, file))
      .find((path) => existsSync(path));
    if (page) return parsePage(readUserFile(page).text, url.href, page.endsWith('.json'));
    if (!existsSync(folder)) throw this.#noSuchProject(name);
    try {
      return {
        base: url.href,
        links: readdirSync(folder).map((filename) => ({ filename, url: encodeURIComponent(filename) })),
      };
    } catch (error) {
      throw diskError('read', folder, error);
    }
  }

  #noSuchProject(name: string): InputError {
    return new InputError(
      `the index ${publicAddress(this.url)} has no project named ${name}`,
      `Check the name and --index-url. For a local file or folder, write ./${name}.`,
    );
  }
}

/** Static hosts often give JSON under another content type. */
async function parsePage(text: string, url: string, saysJson: boolean): Promise<Page> {
  if (saysJson || /^\s*\{/.test(text)) return { base: url, links: parseJsonPage(text, publicAddress(url)) };
  return (await import('./html-page.js')).parseHtmlPage(text, url);
}

function withoutSecrets({ base, links }: Page): Page {
  return {
    base: publicAddress(base),
    links: links.map((link) => ({ ...link, url: publicAddress(link.url) })),
  };
}
