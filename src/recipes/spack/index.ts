import { toRange } from '../../standards/ranges.js';
import { parseVersion } from '../../standards/version.js';
import { isNewer } from '../../targets/portable.js';
import { literal } from '../../targets/spack/python.js';
import { spackRange, spackVersion } from '../../targets/spack/ranges.js';
import { insertLines, textOf } from '../lines.js';
import { redefineChecksums } from '../sources.js';
import { redefine } from '../traced.js';
import type { Edits, RecipeFormat, Upgrade } from '../types.js';
import { add, addPython, callLines, close, setBounds, withArgument } from './dependencies.js';
import { argumentOf } from './directives.js';
import { readSpack, type SpackFacts } from './read.js';
import { boundsOf } from './specs.js';

export const format: RecipeFormat<SpackFacts> = {
  read: readSpack,
  roundTrip: (specifiers) => boundsOf(spackRange(toRange(specifiers)) ?? '') ?? [],
  setVersion,
  startNewVersion: () => [],

  // The class's own address serves the older versions, so it stays.
  setAddress(facts, _, address) {
    const own = argumentOf(facts.newest, 'url')?.text;
    return own ? redefine(own, address) : withArgument(facts, facts.newest, `url=${literal(address)}`, false);
  },

  setChecksum: (_, source, __, content) => redefineChecksums(source, content),
  add,
  remove: close,
  setBounds,

  setPythonFloor: (facts, version) =>
    isNewer(version, facts.pythonFloor?.version ?? '3') ? addPython(facts, version) : [],
};

/** A new line above the newest, with room for the checksum and with that version's own address, if it has one. */
function setVersion(facts: SpackFacts, upgrade: Upgrade): Edits {
  const { texts, body, newest, spelling, sources } = facts;
  const version = spackVersion(parseVersion(upgrade.new.project.version));
  // url_for_version() overrides the class's address. We can ignore it only if it stays on the index.
  const method = body.methods.get('url_for_version');
  const leavesIndex =
    !facts.isFromIndex || method?.match(/:\/\/\S*/g)?.some((address) => !address.includes('/packages/'));
  const isComputed = method !== undefined && !argumentOf(newest, 'url') && leavesIndex;
  if (sources.length === 0 || isComputed || newest.isComputed) return undefined;
  const kept = newest.args.filter(({ keyword = '' }) => ['url', 'expand', 'extension'].includes(keyword));
  const args = [
    literal(version),
    `sha256=${literal('0'.repeat(64))}`,
    ...kept.map(({ span }) => textOf(texts, span).replaceAll(spelling, upgrade.new.project.version)),
  ];
  // Inside a block it would share the block's arguments, such as deprecated=True.
  const anchor = newest.contexts.find(({ args: own }) => own.some(({ keyword }) => keyword === 'deprecated'));
  const beside = { ...newest, span: (anchor ?? newest).span };
  return [insertLines(texts, beside.span, 'before', callLines(facts, beside, args, 'version'))];
}
