/** `fileevent`. */
import { type Definition, command } from '../../vm/commands/definition.js';
import { choices } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { type Value, toText } from '../../vm/values/value.js';
import type { Event } from '../events/loop.js';
import type { Channel, Watcher } from './channel.js';
import { Direction } from './device.js';
import { toChannel } from './table.js';

class ScriptWatcher implements Watcher {
  constructor(
    private readonly channel: Channel,
    readonly owner: Interpreter,
    readonly direction: Direction,
    public script: Value,
  ) {}

  /** A script that fails is removed, or it would fail again for ever. */
  *fire(): Event {
    const { channel, owner, direction, script } = this;
    yield { interp: owner, script, onFailure: () => channel.unwatch(owner, direction) };
  }
}

const toEventName = choices('event name', ['readable', 'writable']);

export const fileEvent = (commandName: string): Definition =>
  command(`${commandName as 'event'} channelId event ?script?`, (interp, name, event, script) => {
    const eventName = toEventName(event);
    const direction = eventName === 'readable' ? Direction.Read : Direction.Write;
    const channel = toChannel(interp, name);
    if (!(channel.mode & direction)) throw tclError(`channel is not ${eventName}`);
    const found = channel.watchers.find((watcher) => watcher.owner === interp && watcher.direction === direction);
    const current = found instanceof ScriptWatcher ? found : undefined;
    if (script === undefined) return current?.script ?? '';
    if (toText(script) === '') channel.unwatch(interp, direction);
    else if (current !== undefined) current.script = script;
    else channel.watch(new ScriptWatcher(channel, interp, direction, script));
    return '';
  });
