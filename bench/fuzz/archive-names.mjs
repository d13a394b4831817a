// Each line is an entry: `NAME`, or `NAME -> TARGET` for a link.
import assert from 'node:assert/strict';
import { Inventory } from '../../src/sources/archive/inventory.js';
import { findTopFolder, layOut } from '../../src/sources/archive/layout.js';
import { defaultLimits } from '../../src/support/limits.js';

export const seeds = [
  './d/setup.py\nd/a/b.py\nd/l -> a\nd/a/up -> ..\nd/m -> l/../l/b.py\nd/loop -> loop/loop\n__MACOSX/._d\n/d//c',
  'a/PKG-INFO\nb/x\n../c\nb/y -> /a\nb/z -> ../a/./PKG-INFO',
];

export function run(text) {
  const inventory = new Inventory('fuzz', defaultLimits);
  for (const line of text.split('\n')) {
    const [name, target = ''] = line.split(' -> ');
    inventory.add({ name, kind: target ? 'symlink' : 'file', size: 0, time: 0, target });
  }
  const { listing, nameOf } = layOut(inventory, findTopFolder(inventory, 'a.zip'));
  for (const path of listing.paths) {
    assert.doesNotMatch(path, /(?:^|\/)\.{0,2}(?:\/|$)/);
    assert.ok(inventory.files.has(nameOf(path)));
  }
  listing.list('');
}
