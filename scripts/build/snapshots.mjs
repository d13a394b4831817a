// Ships what each distribution has. The tables are searched in place, so they need no conversion.
import { cpSync } from 'node:fs';

cpSync('mappings/snapshots', 'dist/snapshots', { recursive: true });
