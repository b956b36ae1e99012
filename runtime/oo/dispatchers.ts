/** The plain cases of calling an object, `my` and `next`, for compiled code. */
import type { CallSite } from '../../vm/call-site.js';
import type { Dispatcher } from '../../vm/commands/dispatcher.js';
import { type Value, toText } from '../../vm/values/value.js';
import { MethodCall } from './call.js';
import type { ChainCache, Link } from './chains.js';
import type { TclObject } from './model.js';

/** What a call site found for a method's name among some chains. A site keeps a short list of these. */
interface Found {
  readonly chains: ChainCache;
  readonly name: Value;
  readonly isPublic: boolean;
  readonly epoch: number;
  readonly link: Link | undefined;
  readonly older: Found | undefined;
  readonly depth: number;
}

const MAX_FOUND = 4;

function firstLink(object: TclObject, name: Value, isPublic: boolean, site: CallSite): Link | undefined {
  const { chains, system } = object;
  const newest = site.memo as Found | undefined;
  for (let found = newest; found !== undefined; found = found.older) {
    const applies = found.chains === chains && found.name === name && found.isPublic === isPublic;
    if (applies && found.epoch === system.epoch) return found.link;
  }
  const chain = chains.method(object, toText(name), isPublic);
  const link = chain.kind === 'method' ? chain.first : undefined;
  const older = newest !== undefined && newest.depth < MAX_FOUND ? newest : undefined;
  site.memo = {
    chains,
    name,
    isPublic,
    epoch: system.epoch,
    link,
    older,
    depth: (older?.depth ?? 0) + 1,
  } satisfies Found;
  return link;
}

function isPlain(object: TclObject): boolean {
  return !object.filtering && object.state === 'alive';
}

function callOf(object: TclObject, link: Link | undefined, sharesLevel: boolean): MethodCall | undefined {
  return link === undefined || link.filtering ? undefined : new MethodCall(object, link, sharesLevel);
}

export const OBJECT_DISPATCHER: Dispatcher = {
  skip: 2,
  select(command, _caller, name, site) {
    const object = command.subject as TclObject;
    return isPlain(object) ? callOf(object, firstLink(object, name, true, site), false) : undefined;
  },
};

export const MY_DISPATCHER: Dispatcher = {
  skip: 2,
  select(_command, caller, name, site) {
    if (!(caller instanceof MethodCall) || !isPlain(caller.object)) return undefined;
    return callOf(caller.object, firstLink(caller.object, name, false, site), false);
  },
};

export const NEXT_DISPATCHER: Dispatcher = {
  skip: 1,
  select: (_command, caller) =>
    caller instanceof MethodCall && isPlain(caller.object) ? callOf(caller.object, caller.link.next, true) : undefined,
};
