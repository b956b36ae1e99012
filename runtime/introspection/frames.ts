/** The levels of `info frame`: the commands that are under way, and where each is written. */
import { Command } from '../../vm/commands/command.js';
import type { Frame } from '../../vm/frame.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { BodySite, CommandSite } from '../../vm/sites.js';
import { List } from '../../vm/values/list.js';
import type { Value } from '../../vm/values/value.js';

export interface RunningCommand {
  readonly frame: Frame;
  /** Undefined for a list that is being evaluated as a command. */
  readonly site: CommandSite | undefined;
}

/** Innermost first. An inlined body counts as a level wherever tclsh would have evaluated it as a script. */
export function commandsUnderWay(interp: Interpreter): RunningCommand[] {
  const commands: RunningCommand[] = [];
  for (let frame: Frame | undefined = interp.frame; frame !== undefined; frame = frame.caller) {
    if (frame.code.kind === 'invocation') commands.push({ frame, site: undefined });
    // A frame on a detour has left its command to the frame above.
    let wanted = frame.pc >= 0;
    for (let site = frame.code.siteAt(frame.pc); site !== undefined; site = site.parent) {
      if (site instanceof BodySite) wanted = true;
      if (!(site instanceof CommandSite) || !wanted) continue;
      commands.push({ frame, site });
      wanted = false;
    }
  }
  return commands;
}

function location({ frame, site }: RunningCommand): Value[] {
  if (site === undefined) return ['type', 'eval', 'line', 1, 'cmd', frame.registers[0] as Value];
  const { source, base, from, text } = site;
  const { file } = source.root;
  if (file !== undefined) return ['type', 'source', 'line', source.writtenLineAt(from), 'file', file, 'cmd', text];
  const type = frame.hasLocals && base === frame.code.source ? 'proc' : 'eval';
  return ['type', type, 'line', source.writtenLineAt(from, base), 'cmd', text];
}

function ownerOf(scope: Frame): Value[] {
  const owner = scope.code.procedure?.owner;
  if (owner instanceof Command) return owner.deleted ? [] : ['proc', owner.fullName];
  return owner === undefined ? (scope.context?.describe?.() ?? []) : ['lambda', owner];
}

export function describe(interp: Interpreter, command: RunningCommand): List {
  const { scope } = command.frame;
  const items = [...location(command), ...ownerOf(scope)];
  let visible: Frame | undefined = interp.scope;
  while (visible !== undefined && visible !== scope) visible = visible.up;
  if (visible !== undefined) items.push('level', interp.scope.level - scope.level);
  return new List(items);
}
