import type { Options } from '../settings/options.js';
import { clearStatus, isQuiet, isTerminal, sayDetail, sayLabelled, showStatus } from './terminal.js';

const barWidth = 24;
const redrawEveryMs = 80;

let drawnAt: number | undefined;

/** Redraws the one progress line of a terminal. `share` runs from 0 to 1, if the total is known. */
export function drawProgress(share: number | undefined, label: string): void {
  if (isQuiet() || (drawnAt !== undefined && performance.now() - drawnAt < redrawEveryMs)) return;
  drawnAt = performance.now();
  const bar =
    share === undefined ? '' : `[${'#'.repeat(Math.round(Math.min(share, 1) * barWidth)).padEnd(barWidth)}] `;
  showStatus(bar + label);
}

export function clearProgress(): void {
  clearStatus();
  drawnAt = undefined;
}

export function downloadProgress(): Options['onProgress'] {
  if (!isTerminal('stderr')) return undefined;
  return ({ filename, received, total, done }) => {
    if (done) clearProgress();
    else drawProgress(total ? received / total : undefined, `${(received / 1e6).toFixed(1)} MB  ${filename}`);
  };
}

export const sayActivity: Options['onActivity'] = ({ kind, message }) => {
  if (kind === 'request') sayDetail(kind, message);
  else sayLabelled('cyan', kind, message);
};
