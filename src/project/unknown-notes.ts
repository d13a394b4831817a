import type { Fact, Note } from '../support/facts.js';
import type { NoteCode } from '../support/note-codes.js';
import type { Project } from './types.js';

/** A note for each fact that a recipe depends on and that stayed unknown, even after a look at the wheel. */
export function unknownNotes({ modules, scripts, requires }: Project): Note[] {
  const facts: [fact: Fact<unknown>, code: NoteCode, subject: string][] = [
    [modules, 'modules-unknown', 'import names'],
    [scripts, 'scripts-unknown', 'scripts'],
    [requires.build, 'build-requirements-unknown', 'build requirements'],
    [requires.run, 'requirements-unknown', 'run-time requirements'],
  ];
  return facts.flatMap(([fact, code, subject]) =>
    fact.known
      ? []
      : [
          {
            code,
            message: `The ${subject} are not known for certain: ${fact.reason}. Compare the recipe with a built wheel.`,
          },
        ],
  );
}
