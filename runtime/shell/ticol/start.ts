/** What the dialect does before the first script: the settings file, the flags, and `autoexec.tcl`. */
import type { Interpreter } from '../../../vm/interpreter.js';
import { setVariable } from '../../../vm/variables/named.js';
import { standardChannelOf, writeStandard } from '../../channels/table.js';
import { probeFile } from '../../files/locate.js';
import { decodeScript, readScriptBytes, readScriptFile } from '../../files/source.js';
import { builtin } from '../../node/builtins.js';
import { setOption } from '../../ticol/commands/options.js';
import { setArguments } from '../../ticol/globals.js';
import { prepare, runFile } from '../../ticol/programs.js';
import { OPTION_NAMES, stateOf } from '../../ticol/state.js';
import type { Invocation } from '../command-line.js';
import { type Settings, parseSettings } from './settings.js';

/** The path of a start-up file, if there is one. */
function findAtHome(interp: Interpreter, name: string): string | undefined {
  const home = process.env.TICOL_HOME || `${builtin('os').homedir()}/.config/tclvm`;
  const path = `${home}/${name}`;
  return probeFile(interp, path, (files, found) => files.stat(found)) && path;
}

function readSettings(interp: Interpreter, path: string | undefined): Settings {
  const text = path === undefined ? '' : decodeScript(interp, readScriptBytes(interp, path));
  return parseSettings(text, (message) => writeStandard(interp, 'stderr', `warning: ${path}: ${message}\n`));
}

function isRepl(interp: Interpreter, { file, script, expr }: Invocation): boolean {
  return (file ?? script ?? expr) === undefined && standardChannelOf(interp, 'stdin')?.device.isTerminal === true;
}

export function start(interp: Interpreter, invocation: Invocation): void {
  const { file = process.argv[1], args, ini, debug, preprocess, autoexec } = invocation;
  setVariable(interp, 'argv0', file);
  setArguments(interp, [file, ...args]);
  stateOf(interp).preprocesses = preprocess !== false;
  const { recursionMax, options } = readSettings(interp, ini ?? findAtHome(interp, 'ticol.ini'));
  interp.recursionLimit = recursionMax ?? interp.recursionLimit;
  options.autoexec ??= isRepl(interp, invocation);
  options.breakpoint = debug ?? options.breakpoint;
  for (const name of OPTION_NAMES) if (options[name] !== undefined) setOption(interp, name, options[name]);
  const script = autoexec === false ? undefined : findAtHome(interp, 'autoexec.tcl');
  if (script !== undefined)
    interp.complete(() => runFile(interp, script, prepare(interp, readScriptFile(interp, script)), []));
}
