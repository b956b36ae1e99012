/** The levels of `info frame`: the commands that are under way, and where each is written. */
import { Command } from '../../vm/commands/command.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { BodySite, CommandSite } from '../../vm/sites.js';
import { List } from '../../vm/values/list.js';
import type { Literal } from '../../vm/values/literal.js';
import type { Value } from '../../vm/values/value.js';

interface RunningCommand {
  readonly frame: Frame;
  /** Undefined for a list that is being evaluated as a command. */
  readonly site: CommandSite | undefined;
}

/** Innermost first. An inlined body counts as a level wherever tclsh would have evaluated it as a script. */
export function commandsUnderWay(interp: Interpreter): RunningCommand[] {
  const commands: RunningCommand[] = [];
  let isAfterFragment = false;
  for (let frame: Frame | undefined = interp.frame; frame !== undefined; frame = frame.caller) {
    if (frame.code.kind === 'invocation') commands.push({ frame, site: undefined });
    // A frame on a detour has left its command to the frame above, and so has a walk to its fragment.
    let wanted = frame.pc >= 0 && !isAfterFragment;
    isAfterFragment = frame.code.isFragment;
    for (let site = frame.code.siteAt(frame.pc); site !== undefined; site = site.parent) {
      if (site instanceof BodySite) wanted = true;
      if (!(site instanceof CommandSite) || !wanted) continue;
      commands.push({ frame, site });
      wanted = false;
    }
  }
  return commands;
}

function isProcedureBody({ frame, site }: RunningCommand): boolean {
  return frame.hasLocals && site?.base === frame.code.source;
}

function hasWord(site: CommandSite | undefined, word: Literal | undefined): boolean {
  return site !== undefined && word?.parent === site.source && word.offset >= site.from && word.offset < site.to;
}

/**
 * Whether tclsh knows the file that a command is in. It does in a file's own text and procs, and in a script that is
 * written out as an argument of a command that is still running, but not in one that was kept as data.
 */
function isLocated(commands: readonly RunningCommand[], index: number): boolean {
  const command = commands[index];
  const script = command.site?.base;
  if (script?.root.file === undefined) return false;
  if (script.parent === undefined || isProcedureBody(command)) return true;
  const isDetour = (command.frame.caller?.caller?.pc ?? 0) < 0;
  if (isDetour) return true;
  const outer = commands.slice(index + 1);
  // The arms of a `switch` are elements of an argument.
  const isElement = outer.every(({ site }) => site?.source !== script.parent && site?.base !== script.parent);
  const giver = outer.findIndex(({ site }) => hasWord(site, script) || (isElement && hasWord(site, script.parent)));
  // A script that came from another interpreter is an argument of a command that is running there.
  return giver < 0 ? outer.length === 0 : isLocated(commands, index + 1 + giver);
}

function location(commands: readonly RunningCommand[], index: number): Value[] {
  const { frame, site } = commands[index];
  if (site === undefined) return ['type', 'eval', 'line', 1, 'cmd', new List(frame.words.slice())];
  const { source, base, from, text } = site;
  if (isLocated(commands, index)) {
    return ['type', 'source', 'line', source.writtenLineAt(from), 'file', source.root.file ?? '', 'cmd', text];
  }
  const type = isProcedureBody(commands[index]) ? 'proc' : 'eval';
  return ['type', type, 'line', source.writtenLineAt(from, base), 'cmd', text];
}

/** The level that a frame was started from, whichever level `uplevel` has given it. */
function callOf(frame: Frame): Frame {
  let call = frame;
  while (call.scope !== call && call.caller !== undefined) call = call.caller;
  return call;
}

function ownerOf(call: Frame): Value[] {
  const owner = call.procedure?.owner;
  if (owner instanceof Command) return owner.deleted ? [] : ['proc', owner.fullName];
  return owner === undefined ? (call.context?.describe?.() ?? []) : ['lambda', owner];
}

/** The dictionary that `info frame` gives for one of the commands. */
export function describe(interp: Interpreter, commands: readonly RunningCommand[], index: number): List {
  const call = callOf(commands[index].frame);
  const items = [...location(commands, index), ...ownerOf(call)];
  let visible: Frame | undefined = interp.scope;
  while (visible !== undefined && visible !== call) visible = visible.up;
  if (visible !== undefined) items.push('level', interp.scope.level - call.level);
  return new List(items);
}
