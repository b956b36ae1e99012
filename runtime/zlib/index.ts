import { DeferredDefinition } from '../../vm/commands/definition.js';
import type { Library } from '../../vm/commands/library.js';
import { configurationCommand } from '../packages/configuration.js';
import { addStandardPackage } from '../packages/database.js';
import { zlibCommand } from './command.js';

/** The release of zlib that pako is a port of. */
const ZLIB_VERSION = '1.3.2';

export function addZlibCommands(library: Library): void {
  library.add([
    new DeferredDefinition('zlib', zlibCommand),
    configurationCommand('zlib', () => new Map([['zlibVersion', ZLIB_VERSION]])),
  ]);
  addStandardPackage(library, { name: 'zlib', version: '2.0.1' });
}
