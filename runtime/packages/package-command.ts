import { command, subcommands, variadic } from '../../vm/commands/definition.js';
import { choices, usageError } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import { inHashOrder } from '../arrays/hash-order.js';
import { List } from '../../vm/values/list.js';
import { type Value, toText } from '../../vm/values/value.js';
import { packagesOf, unknownHandlerOf } from './database.js';
import { type Request, checkProvided, providedVersion, requirePackage } from './require.js';
import { compareVersions, satisfies, toRequirement, toVersion } from './versions.js';

const REQUEST = '?-exact? package ?requirement ...?';
const preference = choices('preference', ['latest', 'stable']);

export function parseRequest(subcommand: string, args: readonly Value[]): Request {
  if (toText(args[0]) !== '-exact') return { name: toText(args[0]), requirements: args.slice(1).map(toRequirement) };
  if (args.length !== 3) throw usageError(`package ${subcommand} ${REQUEST}`);
  const { text } = toVersion(args[2]);
  return { name: toText(args[1]), requirements: [toRequirement(`${text}-${text}`)] };
}

export const PACKAGE_COMMAND = subcommands('package option ?arg ...?', [
  command('forget ?package ...?', (interp, names) => {
    for (const name of names) packagesOf(interp).packages.delete(toText(name));
    return '';
  }),

  command('ifneeded package version ?script?', (interp, name, number, script) => {
    const database = packagesOf(interp);
    const version = toVersion(number);
    if (script === undefined) return database.packages.get(toText(name))?.offerOf(version)?.script ?? '';
    database.ensure(toText(name)).offer({ version, script: toText(script) });
    return '';
  }),

  command('names', (interp) => {
    const known = [...packagesOf(interp).packages].filter(([, { provided, offers }]) => provided ?? offers.length > 0);
    return new List(inHashOrder(known.map(([name]) => name)));
  }),

  command('prefer ?latest|stable?', (interp, choice) => {
    const database = packagesOf(interp);
    if (choice !== undefined && preference(choice) === 'latest') database.prefersLatest = true;
    return database.prefersLatest ? 'latest' : 'stable';
  }),

  variadic(`present ${REQUEST}`, [1, Infinity], (interp, args) => {
    const request = parseRequest('present', args);
    const provided = providedVersion(interp, request.name);
    if (provided !== undefined) return checkProvided(request, provided);
    const wanted = toText(args[0]) === '-exact' ? args[2] : args[1];
    const version = wanted === undefined || toText(wanted).includes('-') ? '' : ` ${toText(wanted)}`;
    throw tclError(`package ${request.name}${version} is not present`, 'TCL', 'LOOKUP', 'PACKAGE', request.name);
  }),

  command('provide package ?version?', (interp, name, version) => {
    if (version === undefined) return providedVersion(interp, toText(name))?.text ?? '';
    packagesOf(interp).provide(toText(name), toVersion(version));
    return '';
  }),

  variadic(`require ${REQUEST}`, [1, Infinity], (interp, args) =>
    requirePackage(interp, parseRequest('require', args)),
  ),

  command('unknown ?command?', (interp, handler) => {
    if (handler === undefined) return unknownHandlerOf(interp).prefix;
    unknownHandlerOf(interp).prefix = toText(handler);
    return '';
  }),

  command('vcompare version1 version2', (_, left, right) => compareVersions(toVersion(left), toVersion(right))),

  command('versions package', (interp, name) => {
    const offers = packagesOf(interp).packages.get(toText(name))?.offers ?? [];
    return new List(offers.map((offer) => offer.version.text));
  }),

  variadic('vsatisfies version ?requirement ...?', [2, Infinity], (_, args) =>
    satisfies(toVersion(args[0]), args.slice(1).map(toRequirement)) ? 1 : 0,
  ),
]);
