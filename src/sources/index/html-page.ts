import { Tokenizer } from 'htmlparser2';
import { InputError } from '../../support/errors.js';
import { hashesInFragment } from '../hashing.js';
import { publicAddress, unescaped } from '../network/address.js';
import { checkApiVersion, type Link, type Page, separateMetadataOf } from './page.js';

type Attributes = Map<string, string>;

/** PEP 503, with the attributes of PEPs 592, 658, 714 and 792. */
export function parseHtmlPage(html: string, pageUrl: string): Page {
  const links: Link[] = [];
  const meta = new Map<string | undefined, string | undefined>();
  let base: string | undefined;
  let asksForLogin = false;
  forEachTag(html, (tag, attributes) => {
    const href = attributes.get('href')?.trim();
    if (tag === 'a' && href) links.push(linkOf(href, attributes));
    else if (tag === 'base' && href) base ??= URL.parse(href, pageUrl)?.href;
    else if (tag === 'input') asksForLogin ||= attributes.get('type')?.toLowerCase() === 'password';
    else if (tag === 'meta') meta.set(attributes.get('name'), attributes.get('content'));
  });
  checkApiVersion(meta.get('pypi:repository-version'), publicAddress(pageUrl));
  if (asksForLogin) throw signInError(publicAddress(pageUrl));
  const marker = meta.get('pypi:project-status');
  const status =
    marker === undefined ? undefined : { marker, reason: meta.get('pypi:project-status-reason') };
  return { base: base ?? pageUrl, links, status };
}

function linkOf(href: string, attributes: Attributes): Link {
  const path = publicAddress(href);
  const metadata = attributes.get('data-core-metadata') ?? attributes.get('data-dist-info-metadata');
  return {
    filename: unescaped(path.slice(path.lastIndexOf('/') + 1)),
    url: href,
    ...hashesInFragment(href),
    requiresPython: attributes.get('data-requires-python'),
    yanked: attributes.get('data-yanked'),
    ...(metadata === undefined || metadata === 'false'
      ? {}
      : separateMetadataOf(hashesInFragment(`#${metadata}`))),
  };
}

/** Only opening tags matter. htmlparser2's Parser would track nesting, in quadratic time on a hostile page. */
function forEachTag(html: string, onTag: (tag: string, attributes: Attributes) => void): void {
  let [tag, name, value] = ['', '', ''];
  let attributes: Attributes = new Map();
  const ignore = (): void => {};
  const tokenizer = new Tokenizer(
    { decodeEntities: true },
    {
      onopentagname: (start, end) => {
        tag = html.slice(start, end).toLowerCase();
        attributes = new Map();
      },
      onattribname: (start, end) => {
        [name, value] = [html.slice(start, end).toLowerCase(), ''];
      },
      onattribdata: (start, end) => {
        value += html.slice(start, end);
      },
      onattribentity: (codePoint) => {
        value += String.fromCodePoint(codePoint);
      },
      onattribend: () => {
        if (!attributes.has(name)) attributes.set(name, value);
      },
      onopentagend: () => onTag(tag, attributes),
      onselfclosingtag: () => onTag(tag, attributes),
      oncdata: ignore,
      onclosetag: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onend: ignore,
      onprocessinginstruction: ignore,
      ontext: ignore,
      ontextentity: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
}

function signInError(address: string): InputError {
  return new InputError(
    `${address} is a sign-in page, not a page of the index`,
    'Put valid credentials in the index URL or in ~/.netrc.',
  );
}
