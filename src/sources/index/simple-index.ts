import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { decodeText } from '../../support/decode.js';
import { diskError } from '../../support/errors.js';
import { readUserFile } from '../../support/files.js';
import { getCachedJson, putCachedJson } from '../cache.js';
import { hashesInFragment } from '../hashing.js';
import { filenameIn, pathOf, publicAddress } from '../network/address.js';
import { readBody } from '../network/body.js';
import { Client } from '../network/client.js';
import { NotFoundError } from '../network/faults.js';
import { archiveEnding } from '../source.js';
import type { SourceOptions } from '../types.js';
import { type Page, parseJsonPage } from './page.js';

const accept =
  'application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html;q=0.2, text/html;q=0.01';
/** A page may be this many times the limit file-size: some projects have tens of thousands of files. */
const pageSizeFactor = 4;

/** A package index, on the web or in a folder. A flat one, as find-links names, lists all projects on one page. */
export class SimpleIndex {
  readonly url: URL;
  readonly isFlat: boolean;
  readonly client: Client;
  readonly options: SourceOptions;

  constructor(url: URL, layout: 'by project' | 'flat', options: SourceOptions) {
    this.url = url;
    this.isFlat = layout === 'flat';
    this.client = new Client(url, options);
    this.options = options;
  }

  /**
   * Undefined if the index has no such project. `name` is normalised. With `fromCache`, it is the page as it last
   * was, if there is one, without the signatures that its links may have had.
   */
  async page(name: string, fromCache = this.options.offline): Promise<Page | undefined> {
    const url = this.pageUrl(name);
    if (this.isFlat && archiveEnding.test(url.pathname))
      return {
        base: url.href,
        links: [{ filename: filenameIn(url), url: url.href, ...hashesInFragment(url.hash) }],
      };
    if (url.protocol === 'file:') return this.#localPage(url);

    const key = `page ${publicAddress(url)}`;
    const cached = fromCache ? getCachedJson<Page | 'absent'>(key, this.options) : undefined;
    if (cached) return cached === 'absent' ? undefined : cached;
    const { limits } = this.options;
    try {
      const page = await this.client.get(url, { accept, 'accept-encoding': 'gzip' }, async (response) => {
        const { text } = decodeText(await readBody(response, pageSizeFactor * limits['file-size'], limits));
        return parsePage(text, response.url.href, /json/i.test(response.headers['content-type'] ?? ''));
      });
      // What a captive portal sends must not replace a good page.
      if (page.status || page.links.some(({ filename }) => archiveEnding.test(filename)))
        putCachedJson(key, withoutSecrets(page), this.options);
      return page;
    } catch (error) {
      if (!(error instanceof NotFoundError)) throw error;
      // So that a run without the network knows to go on to the next index.
      if (!getCachedJson(key, this.options)) putCachedJson(key, 'absent', this.options);
      return undefined;
    }
  }

  pageUrl(name: string): URL {
    const url = new URL(this.url);
    if (!this.isFlat) url.pathname += `${url.pathname.endsWith('/') ? '' : '/'}${name}/`;
    return url;
  }

  /** A page, or a folder with an index.html, an index.json or just the files. */
  async #localPage(url: URL): Promise<Page | undefined> {
    const path = pathOf(url);
    if (!existsSync(path)) return undefined;
    if (statSync(path).isFile()) return parsePage(readUserFile(path).text, url.href, false);
    const base = url.href.replace(/\/?$/, '/');
    const page = ['index.html', 'index.json']
      .map((file) => join(path, file))
      .find((file) => existsSync(file));
    if (page && !this.isFlat)
      return parsePage(readUserFile(page).text, base, basename(page) === 'index.json');
    try {
      return {
        base,
        links: readdirSync(path).map((filename) => ({ filename, url: encodeURIComponent(filename) })),
      };
    } catch (error) {
      throw diskError('read', path, error);
    }
  }
}

/** Static hosts often give JSON under another content type. */
async function parsePage(text: string, url: string, saysJson: boolean): Promise<Page> {
  if (saysJson || /^\s*\{/.test(text)) return { base: url, ...parseJsonPage(text, publicAddress(url)) };
  return (await import('./html-page.js')).parseHtmlPage(text, url);
}

function withoutSecrets({ base, links, status }: Page): Page {
  return {
    base: publicAddress(base),
    links: links.map((link) => ({ ...link, url: publicAddress(link.url) })),
    status,
  };
}
