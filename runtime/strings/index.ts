import type { Library } from '../../vm/commands/library.js';
import { binary } from './binary/index.js';
import { format } from './format.js';
import { prefix } from './prefix.js';
import { scan } from './scan.js';
import { string } from './string.js';

export function addStringCommands(library: Library): void {
  library.add([string, format, scan, binary, prefix]);
}
