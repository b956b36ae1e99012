/** The shell: a drop-in for tclsh. */
import { disassemble } from '../../compiler/disassembler.js';
import { compileBodies } from '../../compiler/listing.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { NEVER } from '../../vm/jit/tiering.js';
import { List } from '../../vm/values/list.js';
import { Literal } from '../../vm/values/literal.js';
import { setVariable } from '../../vm/variables/named.js';
import { writeStandard } from '../channels/table.js';
import { currentScript, readScriptFile } from '../files/source.js';
import { createInterpreter } from '../interpreter.js';
import { nodeHost } from '../node/host.js';
import { type Invocation, parseCommandLine } from './command-line.js';
import { finish } from './ending.js';
import { runStandardInput } from './standard-input.js';

/** Runs the shell, and returns its exit status. */
export function main(args: string[]): number {
  const invocation = parseCommandLine(args);
  if (typeof invocation === 'number') return invocation;
  const interp = createInterpreter(nodeHost({ executable: `${__dirname}/cli.cjs`, closesStandardStreams: true }));
  interp.jitThreshold = invocation.jit === false ? NEVER : (invocation.jitThreshold ?? interp.jitThreshold);
  try {
    setArguments(interp, invocation);
    run(interp, invocation);
    return finish(interp);
  } catch (thrown) {
    return finish(interp, thrown);
  }
}

function setArguments(interp: Interpreter, { file, args }: Invocation): void {
  setVariable(interp, 'argv0', file ?? process.argv[1]);
  setVariable(interp, 'argv', new List([...args]));
  setVariable(interp, 'argc', args.length);
  setVariable(interp, 'tcl_interactive', 0);
}

function run(interp: Interpreter, { file, script, encoding, disassemble }: Invocation): void {
  const given = script === undefined ? undefined : new Literal(script);
  const program = file === undefined ? given : readScriptFile(interp, file, encoding);
  if (program === undefined) return runStandardInput(interp);
  if (disassemble) return list(interp, program);
  currentScript(interp).name = file ?? '';
  interp.complete(() => interp.evalSource('program', program, file === undefined ? '-e script' : `file "${file}"`));
}

function list(interp: Interpreter, program: Literal): void {
  for (const { title, code } of compileBodies(interp, program)) {
    writeStandard(interp, 'stdout', `${title}\n${disassemble(code)}\n\n`);
  }
}
