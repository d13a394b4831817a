/** An entry runs from a line that is not indented to the next such line. */
const entryStart = /^(?=\S)/m;

/** A changelog that keeps all the entries that it had, below the fresh one if it lacks one for that release. */
export function withHistory(fresh: Buffer, existing: Buffer): Buffer {
  // Latin-1 gives back the same bytes, whatever the real encoding.
  const ours = fresh.toString('latin1');
  const text = existing.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const entries = text.split(entryStart).filter((entry) => entry.trim() !== '');
  const [newest, ...older] = entries;
  const above = (history: string[]): Buffer =>
    Buffer.from(history.length > 0 ? `${ours}\n${history.join('')}` : ours, 'latin1');
  if (newest === undefined || withoutSignature(newest) === withoutSignature(ours)) return above(older);
  return releaseOf(newest) === releaseOf(ours) ? existing : above(entries);
}

/** The same words with another signer or date are still the entry that we wrote. */
function withoutSignature(entry: string): string {
  return entry.replace(/^ -- .*/m, '').trim();
}

/** `name (1.0` of `name (1:1.0-2) unstable; ...`: the epoch and the revision are the packager's. */
function releaseOf(entry: string): string {
  return entry.replace(/(?:-[^-)]*)?\).*/s, '').replace(/\(\d+:/, '(');
}
