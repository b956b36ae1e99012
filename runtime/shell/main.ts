import { readFileSync, writeSync } from 'node:fs';
import { disassemble } from '../../compiler/disassembler.js';
import { compileBodies } from '../../compiler/listing.js';
import { Completion } from '../../vm/completion.js';
import { errorInfoOf } from '../../vm/error-trace.js';
import { toCompletion } from '../../vm/limits.js';
import { atTopLevel } from '../../vm/unwind.js';
import { List } from '../../vm/values/list.js';
import { Literal } from '../../vm/values/literal.js';
import { setVariable } from '../../vm/variables/named.js';
import { createInterpreter } from '../interpreter.js';

/** Runs the shell, and returns its exit status. */
export function main(args: string[]): number {
  const interp = createInterpreter({ stdout: (text) => writeSync(1, text) });
  const lists = args[0] === '--disassemble';
  const [file, ...rest] = args.slice(lists ? 1 : 0);
  const script = new Literal(readFileSync(file, 'utf8'));
  if (lists) {
    for (const { title, code } of compileBodies(interp, script)) writeSync(1, `${title}\n${disassemble(code)}\n\n`);
    return 0;
  }
  setVariable(interp, 'argv0', file);
  setVariable(interp, 'argv', new List([...rest]));
  setVariable(interp, 'argc', rest.length);
  try {
    interp.complete(() => interp.evalSource('program', script, `file "${file}"`));
  } catch (thrown) {
    const ending = atTopLevel(interp, toCompletion(thrown));
    if (!(ending instanceof Completion)) return 0;
    writeSync(2, `${errorInfoOf(ending)}\n${ending.cause instanceof Error ? ending.cause.stack : ''}`);
    return 1;
  }
  return 0;
}
