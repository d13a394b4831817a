import type { LibraryPart } from './part.js';

const argumentParser = `
import type { LibraryPart } from './part.js';
import argparse, sys
class ArgumentParser:
    def __init__(self, *args, **keywords):
        self.values = argparse.Namespace()
    def add_argument(self, *flags, action=None, default=None, dest=None, const=None, **keywords):
        flag = sorted(flags, key=len)[-1]
        if action == 'store_true': default = flag in sys.argv or bool(default)
        elif action == 'store_false': default = flag not in sys.argv
        setattr(self.values, dest or flag.lstrip('-').replace('-', '_'), default)
    def add_argument_group(self, *args, **keywords): return self
    add_mutually_exclusive_group = add_argument_group
    def parse_args(self, *args): return self.values
    def parse_known_args(self, *args): return self.values, sys.argv[1:]
`;

export const argparse: LibraryPart = { models: { 'argparse.ArgumentParser': argumentParser } };
