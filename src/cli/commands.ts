import { buildingCommands } from './definitions/building.js';
import { housekeepingCommands } from './definitions/housekeeping.js';
import { reportCommands } from './definitions/reports.js';
import type { CommandSpec } from './definitions/shared.js';
import { targetCommands } from './definitions/targets.js';
import { upkeepCommands } from './definitions/upkeep.js';

/** In the order of the help. */
export const commands: CommandSpec[] = [
  ...targetCommands,
  ...buildingCommands,
  ...reportCommands,
  ...upkeepCommands,
  ...housekeepingCommands(() => commands),
];

/** What people type for a command, by the name of its package format or of a similar tool's command. */
export const wordsForCommands: Record<string, string> = {
  rpm: 'fedora',
  spec: 'fedora',
  rhel: 'fedora',
  epel: 'fedora',
  deb: 'debian',
  dpkg: 'debian',
  ubuntu: 'debian',
  'conda-forge': 'conda',
  feedstock: 'conda',
  upgrade: 'update',
  lint: 'check',
};

export const programSummary =
  'Reads a Python release and writes its packaging, without running any of its code.';

export const sourceHelp =
  'SOURCE is a requirement (numpy, lxml==5.4.0), a PURL (pkg:pypi/numpy@2.2.4), a tag (pkg:github/OWNER/NAME@TAG, git+URL@TAG), the path or URL of an archive or wheel, a project folder, or a pyproject.toml or PKG-INFO.';
