import { isRecord } from '../../support/collections.js';
import { fileOrText, namedFile } from './files.js';
import type { ProjectTable } from './types.js';

const key = 'project.readme';

export function checkReadme(project: ProjectTable): { text?: string; contentType?: string } {
  const { checker } = project;
  const { readme } = project.table;
  if (typeof readme === 'string') {
    const contentType = /\.md$/i.test(readme) ? 'text/markdown' : 'text/x-rst';
    if (!/\.(?:md|rst)$/i.test(readme))
      checker.expected(key, 'a path that ends in .md or .rst, or a table with content-type', readme);
    return { text: namedFile(project, key, readme), contentType };
  }
  if (!isRecord(readme)) {
    if (readme !== undefined) checker.expected(key, 'a path or a table', readme);
    return {};
  }
  checker.onlyKeys(key, readme, ['file', 'text', 'content-type'], 'error');
  const text = fileOrText(project, key, readme);
  const contentType = readme['content-type'];
  if (typeof contentType === 'string' && /^text\/(?:markdown|x-rst|plain) *(?:;|$)/i.test(contentType))
    return { text, contentType };
  checker.expected(`${key}.content-type`, 'text/markdown, text/x-rst or text/plain', contentType);
  return {};
}
