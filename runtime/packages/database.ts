/** What an interpreter knows about packages: which are loaded, and how to load the others. */
import type { Library } from '../../vm/commands/library.js';
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import type { Value } from '../../vm/values/value.js';
import { hostOf } from '../host.js';
import { familyOf } from '../interps/family.js';
import { type Version, compareVersions, toVersion } from './versions.js';

export const DEFAULT_UNKNOWN_HANDLER = '::tcl::tm::UnknownHandler ::tclPkgUnknown';

/** The command prefix that `package unknown` sets. */
export const unknownHandlerOf = perInterpreter(() => ({ prefix: DEFAULT_UNKNOWN_HANDLER }));

/** A package written in JavaScript. */
export interface NativePackage {
  readonly name: string;
  readonly version: string;
  /** Creates its commands when it is first required. Without this, the package counts as loaded from the start. */
  readonly load?: (interp: Interpreter) => void;
}

/** One way to load a package. */
export interface Offer {
  readonly version: Version;
  readonly script: Value;
  /** Runs in place of the script. */
  readonly native?: NativePackage;
}

export class Package {
  provided: Version | undefined = undefined;
  /** The version whose script is running now. */
  loading: Version | undefined = undefined;
  offers: Offer[] = [];

  forgetScripts(): void {
    this.offers = this.offers.filter((offer) => offer.native !== undefined);
  }

  offerOf(version: Version): Offer | undefined {
    return this.offers.find((offer) => compareVersions(offer.version, version) === 0);
  }

  /** Adds an offer. In place of one for the same version, it keeps that one's spelling. */
  offer(offer: Offer): void {
    const old = this.offers.length === 0 ? undefined : this.offerOf(offer.version);
    if (old === undefined) this.offers.push(offer);
    else this.offers[this.offers.indexOf(old)] = { ...offer, version: old.version };
  }
}

class PackageDatabase {
  readonly packages = new Map<string, Package>();
  readonly natives = new Map<string, NativePackage>();
  prefersLatest = false;

  ensure(name: string): Package {
    let found = this.packages.get(name);
    if (found === undefined) this.packages.set(name, (found = new Package()));
    return found;
  }

  provide(name: string, version: Version): void {
    const provided = (this.ensure(name).provided ??= version);
    if (compareVersions(provided, version) === 0) return;
    const message = `conflicting versions provided for package "${name}": ${provided.text}, then ${version.text}`;
    throw tclError(message, 'TCL', 'PACKAGE', 'VERSIONCONFLICT');
  }

  addNative(native: NativePackage): void {
    const version = toVersion(native.version);
    if (native.load === undefined) return this.provide(native.name, version);
    this.natives.set(native.name, native);
    this.ensure(native.name).offer({ version, script: formatList(['load', '', native.name]), native });
  }
}

const standardPackages = new WeakMap<Library, readonly (() => NativePackage[])[]>();

export const packagesOf = perInterpreter((interp): PackageDatabase => {
  const database = new PackageDatabase();
  database.prefersLatest = hostOf(interp).environment?.TCL_PKG_PREFER_LATEST !== undefined;
  const { parent } = familyOf(interp);
  for (const native of (standardPackages.get(interp.library) ?? []).flatMap((list) => list())) {
    // Where an embedder has replaced a shipped package, a script must not reach the original through a child.
    const inherited = parent && native.load && packagesOf(parent).natives.get(native.name);
    database.addNative(inherited ?? native);
  }
  return database;
});

/** Gives a package to every interpreter. Call it from a family's `addXCommands`. */
export function addStandardPackage(library: Library, native: NativePackage): void {
  addStandardPackages(library, () => [native]);
}

/** The same, for packages that are not to be looked at until an interpreter asks about packages. */
export function addStandardPackages(library: Library, list: () => NativePackage[]): void {
  standardPackages.set(library, [...(standardPackages.get(library) ?? []), list]);
}

/** Gives a package to one interpreter. */
export function addNativePackage(interp: Interpreter, native: NativePackage): void {
  packagesOf(interp).addNative(native);
}

export function loadNativePackage(interp: Interpreter, native: NativePackage): '' {
  native.load?.(interp);
  packagesOf(interp).provide(native.name, toVersion(native.version));
  return '';
}
