import { markdownCode, markdownText } from '../../support/markup.js';
import { diffAsMarkdown, withExtrasFolded } from '../diff/format.js';
import type { UpdateResult } from './types.js';

export function updateAsText({ project, old, new: fresh, files, applied }: UpdateResult): string {
  if (files.length === 0) return `${project} ${old} is up to date.\n`;
  return `${[`${project} ${old} -> ${fresh}`, ...applied.map((sentence) => `  ${sentence}`)].join('\n')}\n`;
}

/** A pull request: its first line is the title. */
export function updateAsMarkdown(result: UpdateResult): string {
  const { project, new: fresh, files, applied, notes, upstream } = result;
  if (files.length === 0) return updateAsText(result);
  const toReview = notes.map(
    ({ file, line, message }) => `- [ ] ${markdownCode(`${file}:${line}`)} ${markdownText(message)}`,
  );
  const blocks = [
    `# Update ${project} to ${fresh}`,
    applied.map((sentence) => `- ${markdownText(sentence)}`).join('\n'),
    ...(toReview.length > 0 ? ['## To review', toReview.join('\n')] : []),
    ...(upstream ? ['## What upstream changed', diffAsMarkdown(withExtrasFolded(upstream)).trimEnd()] : []),
  ];
  return `${blocks.join('\n\n')}\n`;
}
