import { reportCommands } from './definitions/reports.js';
import type { CommandSpec } from './definitions/shared.js';
import { targetCommands } from './definitions/targets.js';
import { upkeepCommands } from './definitions/upkeep.js';

/** In the order of the help. */
export const commands: CommandSpec[] = [...targetCommands, ...reportCommands, ...upkeepCommands];
