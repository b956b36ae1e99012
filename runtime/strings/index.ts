import type { Library } from '../../vm/commands/library.js';
import { format } from './format.js';
import { scan } from './scan.js';
import { string } from './string.js';

export function addStringCommands(library: Library): void {
  library.add([string, format, scan]);
}
