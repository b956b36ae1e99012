/** What standard Tcl has at the prompt only. */
import { createCommand } from '../../../vm/commands/table.js';
import type { Interpreter } from '../../../vm/interpreter.js';
import { probeFile } from '../../files/locate.js';
import { sourceFile } from '../../files/source.js';
import { writeGlobal } from '../../packages/globals.js';
import { help } from './help.js';

const START_UP_FILE = '~/.tclshrc';

export function prepareForPrompt(interp: Interpreter): void {
  help.instantiate(createCommand(interp, help.name, help.run));
  writeGlobal(interp, 'tcl_rcFileName', START_UP_FILE);
  if (probeFile(interp, START_UP_FILE, (files, path) => files.stat(path)) === undefined) return;
  interp.complete(() => sourceFile(interp, START_UP_FILE));
}
