import type { Evidence } from '../../../support/facts.js';
import type { Machine } from '../engine/machine.js';
import { textOf } from '../engine/text.js';
import {
  type Case,
  casesOf,
  is,
  isVague,
  mergeCases,
  type Plain,
  unknownText,
  usualValue,
  type Value,
} from '../engine/values.js';
import { everyWorld, hasDefault, type Worlds } from '../engine/worlds.js';
import type { PyData, PyDict, PyItem, PyList, Variation } from '../types.js';
import { guardOf, isDoubtful, succeedingVariations } from './guards.js';
import { markerOf } from './markers.js';

const unknown: PyData = { kind: 'unknown' };
/** Deeper values are unknown. Real arguments of `setup()` nest three deep, and a list may contain itself. */
const deepestNesting = 6;

/** Turns the evaluator's values into plain data: what the default build has, with markers for other platforms. */
export class DataWriter {
  private readonly m: Machine;
  private readonly succeeding: Variation[];
  private budget: number;

  constructor(m: Machine) {
    this.m = m;
    this.succeeding = succeedingVariations(m, everyWorld);
    this.budget = m.tree.limits['evaluator-steps'] / 40;
  }

  /** `within` are the worlds that have the value at all. */
  write(value: Value, within: Worlds = everyWorld, depth = 0): PyData {
    if (depth > deepestNesting || this.budget-- < 0) return unknown;
    const cases = casesOf(value)
      .map(({ when, value }) => ({ when: when & within, value }))
      .filter(({ when }) => (when & ~this.m.failed) !== 0n);
    const usual = usualValue(value, within);
    const ofKind = (kind: 'list' | 'dict'): boolean =>
      is(usual, kind) || (usual === null && cases.some((each) => is(each.value, kind)));
    if (ofKind('list')) return this.list(cases, within, depth);
    if (ofKind('dict')) return this.dict(cases, within, depth);
    if (cases.some(({ when, value }) => value !== usual && this.isDoubtful(when))) return unknown;
    if (usual === null || typeof usual === 'number' || typeof usual === 'boolean') return usual;
    const text = textOf(usual);
    this.budget -= text.length / 256;
    return text.includes(unknownText) ? unknown : text;
  }

  private isDoubtful(when: Worlds): boolean {
    return isDoubtful(guardOf(this.m, when));
  }

  private list(cases: Case[], within: Worlds, depth: number): PyList {
    // The same text in the lists of several worlds is one item.
    const merged = new Map<Plain, { when: Worlds; at: Evidence }>();
    for (const { when, value } of cases) {
      const items = is(value, 'list') ? value.items : [];
      this.budget -= items.length;
      for (const item of this.budget < 0 ? [] : items) {
        const earlier = merged.get(item.value) ?? { when: 0n, at: item.at };
        merged.set(item.value, { when: earlier.when | (item.when & when), at: earlier.at });
      }
    }
    const list: PyList = { kind: 'list', items: [], complete: this.isComplete(cases) };
    for (const [value, { when, at }] of merged) {
      const item = this.item(value, when, within, at, depth);
      const isUnknown = item?.value === unknown;
      if (isUnknown || this.isDoubtful(this.presence(when, within))) list.complete = false;
      if (item && !isUnknown) list.items.push(item);
    }
    return list;
  }

  private dict(cases: Case[], within: Worlds, depth: number): PyDict {
    const merged = new Map<string, { values: Case<Value>[]; when: Worlds; at: Evidence }>();
    for (const { when, value } of cases) {
      const entries = is(value, 'dict') ? [...value.entries.values()] : [];
      this.budget -= entries.length;
      for (const entry of this.budget < 0 ? [] : entries) {
        if (typeof entry.key !== 'string') continue;
        const held = merged.get(entry.key) ?? { values: [], when: 0n, at: entry.at };
        held.values.push({ when: entry.when & when, value: entry.value });
        held.when |= entry.when & when;
        merged.set(entry.key, held);
      }
    }
    const dict: PyDict = { kind: 'dict', entries: new Map(), complete: this.isComplete(cases) };
    for (const [key, { values, when, at }] of merged) {
      // A world that lacks the key has None, so that the items of its list get the marker too.
      const item = this.item(
        mergeCases([...values, { when: ~when & within, value: null }]),
        when,
        within,
        at,
        depth,
        within,
      );
      if (item) dict.entries.set(key, item);
    }
    return dict;
  }

  private isComplete(cases: Case[]): boolean {
    const isOpen = (value: Plain): boolean => isVague(value) || (is(value, 'dict') && value.open);
    return (
      this.budget >= 0 &&
      !cases.some(({ when, value }) => isOpen(value) && (hasDefault(when) || this.isDoubtful(when)))
    );
  }

  /**
   * The worlds to count as having an item. Those that lack its whole container count as the default build does,
   * so that the item's marker does not repeat the container's.
   */
  private presence(when: Worlds, within: Worlds): Worlds {
    return when === within || hasDefault(when) ? when | ~within : when;
  }

  private item(
    value: Value,
    when: Worlds,
    within: Worlds,
    evidence: Evidence,
    depth: number,
    scope = when,
  ): PyItem | undefined {
    const guard = guardOf(this.m, this.presence(when, within));
    const marker = markerOf(guard, this.succeeding);
    const byDefault = guard.byDefault || isDoubtful(guard);
    if (!byDefault && !marker) return undefined;
    return { value: this.write(value, scope, depth + 1), byDefault, evidence, ...(marker && { marker }) };
  }
}
