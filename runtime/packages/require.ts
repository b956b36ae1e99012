/** Choosing a version of a package, and loading it. */
import type { Outcome } from '../../vm/commands/command.js';
import { Code, Completion, tclError } from '../../vm/completion.js';
import type { Interpreter, Steps } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { type Value, toText } from '../../vm/values/value.js';
import { type Offer, loadNativePackage, packagesOf, unknownHandlerOf } from './database.js';
import { type Requirement, type Version, compareVersions, isStable, satisfies } from './versions.js';

export interface Request {
  readonly name: string;
  readonly requirements: readonly Requirement[];
}

function describe({ requirements }: Request): string {
  return requirements.map((requirement) => ` ${requirement.description}`).join('');
}

/** The text of a package's loaded version, if that will do. */
export function checkProvided(request: Request, provided: Version): string {
  if (satisfies(provided, request.requirements)) return provided.text;
  const message = `version conflict for package "${request.name}": have ${provided.text}, need${describe(request)}`;
  throw tclError(message, 'TCL', 'PACKAGE', 'VERSIONCONFLICT');
}

export function providedVersion(interp: Interpreter, name: string): Version | undefined {
  return packagesOf(interp).packages.get(name)?.provided;
}

export function requirePackage(interp: Interpreter, request: Request): Outcome {
  const provided = providedVersion(interp, request.name);
  return provided === undefined ? interp.steps(findAndLoad(interp, request)) : checkProvided(request, provided);
}

function* findAndLoad(interp: Interpreter, request: Request): Steps {
  const isLoaded = (): boolean => providedVersion(interp, request.name) !== undefined;
  if (bestOffer(interp, request) === undefined) yield* askUnknownHandler(interp, request);
  const offer = isLoaded() ? undefined : bestOffer(interp, request);
  if (offer !== undefined) yield* load(interp, request.name, offer);
  const provided = providedVersion(interp, request.name);
  if (provided !== undefined) return checkProvided(request, provided);
  throw tclError(`can't find package ${request.name}${describe(request)}`, 'TCL', 'PACKAGE', 'UNFOUND');
}

function bestOffer(interp: Interpreter, request: Request): Offer | undefined {
  const { packages, prefersLatest } = packagesOf(interp);
  const known = packages.get(request.name);
  if (known?.loading !== undefined) {
    const attempt = `attempt to provide ${request.name} ${known.loading.text}`;
    const message = `circular package dependency: ${attempt} requires ${request.name}${describe(request)}`;
    throw tclError(message, 'TCL', 'PACKAGE', 'CIRCULARITY');
  }
  const offers = known?.offers.filter((offer) => satisfies(offer.version, request.requirements)) ?? [];
  offers.sort((left, right) => compareVersions(right.version, left.version));
  return (prefersLatest ? undefined : offers.find((offer) => isStable(offer.version))) ?? offers[0];
}

/** Runs a script at global level, where any ending but a result or an error is the error that `refuse` makes. */
function* runGlobally(interp: Interpreter, script: Value, refuse: (reason: string) => Completion): Steps {
  try {
    return yield interp.evalScript(script, undefined, interp.root);
  } catch (thrown) {
    if (!(thrown instanceof Completion) || thrown.fatal || thrown.code === Code.Error) throw thrown;
    throw refuse(`bad return code: ${thrown.code}`);
  }
}

function noted(thrown: unknown, context: string): unknown {
  return thrown instanceof Completion ? thrown.note(context) : thrown;
}

function* askUnknownHandler(interp: Interpreter, { name, requirements }: Request): Steps {
  const handler = toText(unknownHandlerOf(interp).prefix);
  if (handler === '') return '';
  const wanted = requirements.length === 0 ? ['0-'] : requirements.map((requirement) => requirement.text);
  try {
    return yield* runGlobally(interp, `${handler} ${formatList([name, ...wanted])}`, (reason) =>
      tclError(reason, 'TCL', 'PACKAGE', 'BADRESULT'),
    );
  } catch (thrown) {
    throw noted(thrown, '"package unknown" script');
  }
}

function* load(interp: Interpreter, name: string, { version, script, native }: Offer): Steps {
  const database = packagesOf(interp);
  const failure = (reason: string, kind = 'BADRESULT'): Completion =>
    tclError(`attempt to provide package ${name} ${version.text} failed: ${reason}`, 'TCL', 'PACKAGE', kind);
  database.ensure(name).loading = version;
  try {
    if (native === undefined) yield* runGlobally(interp, script, failure);
    else loadNativePackage(interp, native);
    const { provided } = database.ensure(name);
    if (provided === undefined) throw failure(`no version of package ${name} provided`, 'UNPROVIDED');
    if (compareVersions(provided, version) === 0) return '';
    throw failure(`package ${name} ${provided.text} provided instead`, 'WRONGPROVIDE');
  } catch (thrown) {
    database.ensure(name).provided = undefined;
    throw noted(thrown, `"package ifneeded ${name} ${version.text}" script`);
  } finally {
    database.ensure(name).loading = undefined;
  }
}
