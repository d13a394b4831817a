import { print } from '../terminal.js';
import { type CommandSpec, cacheFlag, configFlag } from './shared.js';

/** The commands that are about recipegen itself. `all` gives every command, these included. */
export const housekeepingCommands = (all: () => CommandSpec[]): CommandSpec[] => [
  {
    name: 'cache',
    summary: "print the cache's folder, or empty it",
    arguments: '<dir|clean>',
    flags: () => ({ 'Options:': [cacheFlag(), configFlag()] }),
    examples: ['dir', 'clean'],
    load: () => import('../cache.js'),
  },
  {
    name: 'completion',
    summary: 'print a script that completes commands and flags',
    arguments: '<bash|zsh|fish>',
    flags: () => ({}),
    examples: [
      'bash > ~/.local/share/bash-completion/completions/recipegen',
      'zsh > "$fpath[1]/_recipegen"',
      'fish > ~/.config/fish/completions/recipegen.fish',
    ],
    load: async () => ({
      run: async ([shell]) => {
        const { completionScript } = await import('../completion.js');
        print(completionScript(shell as 'bash' | 'zsh' | 'fish', all()));
        return 0;
      },
    }),
  },
];
