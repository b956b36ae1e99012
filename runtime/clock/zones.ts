/** From the names of time zones to zones. */
import { tclError } from '../../vm/completion.js';
import { type Interpreter, perInterpreter } from '../../vm/interpreter.js';
import { List, toList } from '../../vm/values/list.js';
import { toText } from '../../vm/values/value.js';
import { getVariable, setVariable, variableExists } from '../../vm/variables/named.js';
import { hostOf } from '../host.js';
import { cachedParser } from '../strings/parse-cache.js';
import { intlZone } from './intl-zone.js';
import { parsePosixZone } from './posix-zone.js';
import { offsetOfAbbreviation } from './zone-abbreviations.js';
import { type Zone, fixedZone, formatOffset, secondsOfParts } from './zone.js';
import { parseZoneinfo } from './zoneinfo.js';

/** Scripts may add directories to it. */
const PATHS_VARIABLE = '::tcl::clock::ZoneinfoPaths';
const DEFAULT_PATHS = [
  '/usr/share/zoneinfo',
  '/usr/share/lib/zoneinfo',
  '/usr/lib/zoneinfo',
  '/usr/local/etc/zoneinfo',
];
const LOCAL_ZONE_FILE = '/etc/localtime';

function parseNumericZone(name: string): Zone | undefined {
  const parts = /^([+-])(\d\d)(?::?(\d\d)(?::?(\d\d))?)?$/.exec(name);
  return parts === null ? undefined : fixedZone(secondsOfParts(parts[1], parts[2], parts[3], parts[4]), name);
}

function withNumericNames(zone: Zone): Zone {
  return (seconds) => {
    const { offset } = zone(seconds);
    return { offset, name: formatOffset(offset) };
  };
}

class Zones {
  private byName!: (name: string) => Zone | undefined;
  /** By the value of the environment variable that chose them. */
  private bySetting!: (setting: string) => Zone;

  constructor(private readonly interp: Interpreter) {
    this.clear();
    if (hostOf(interp).files !== undefined && !variableExists(interp, PATHS_VARIABLE)) {
      setVariable(interp, PATHS_VARIABLE, new List([...DEFAULT_PATHS]));
    }
  }

  clear(): void {
    this.byName = cachedParser((name) => this.load(name));
    this.bySetting = cachedParser((setting) => this.configured(setting));
  }

  /** The zone that `-timezone` names. The empty name is the default zone. */
  named(name: string): Zone {
    const { environment } = hostOf(this.interp);
    if (name === '') return this.bySetting(environment?.TCL_TZ ?? environment?.TZ ?? '');
    if (name === ':localtime') return withNumericNames(this.bySetting(environment?.TZ ?? ''));
    const zone = this.byName(name);
    if (zone !== undefined) return zone;
    throw tclError(`time zone ${name[0] === ':' ? `"${name}"` : name} not found`, 'CLOCK', 'badTimeZone', name);
  }

  /** The zone that `%z` matched. */
  scanned(name: string): Zone {
    const offset = offsetOfAbbreviation(name.toLowerCase());
    if (offset !== undefined) return fixedZone(offset);
    const zone = this.byName(name);
    if (zone !== undefined) return zone;
    throw tclError(`time zone "${name}" not found`, 'CLOCK', 'badTZName', name);
  }

  /** As in the C library, a setting may be the path of a file, and one that means nothing gives universal time. */
  private configured(setting: string): Zone {
    const isLocal = setting === '' || setting === ':localtime';
    if (isLocal) return this.readFile(LOCAL_ZONE_FILE) ?? intlZone(undefined) ?? fixedZone(0);
    const path = setting.replace(/^:/, '');
    return (path[0] === '/' ? this.readFile(path) : this.load(setting)) ?? fixedZone(0);
  }

  private load(name: string): Zone | undefined {
    if (name === ':GMT' || name === ':UTC') return fixedZone(0, name.slice(1));
    if (name[0] === ':') return this.loadLocation(name.slice(1));
    return parseNumericZone(name) ?? parsePosixZone(name) ?? this.loadLocation(name);
  }

  /** The engine's names ignore case and include odd abbreviations, so they serve only where there are no files. */
  private loadLocation(name: string): Zone | undefined {
    if (!/^\w[\w+./-]*$/.test(name) || name.includes('..')) return undefined;
    const directories = this.directories();
    for (const directory of directories) {
      const zone = this.readFile(`${directory}/${name}`);
      if (zone !== undefined) return zone;
    }
    const hasDatabase = directories.some((directory) => this.readFile(`${directory}/Etc/UTC`) !== undefined);
    return hasDatabase && !/^[A-Z]\w*\/[A-Z]/.test(name) ? undefined : intlZone(name);
  }

  private directories(): string[] {
    const { interp } = this;
    return variableExists(interp, PATHS_VARIABLE) ? toList(getVariable(interp, PATHS_VARIABLE)).map(toText) : [];
  }

  private readFile(path: string): Zone | undefined {
    const { files } = hostOf(this.interp);
    try {
      return files?.stat(path).type === 'file' ? parseZoneinfo(files.readFile(path)) : undefined;
    } catch {
      return undefined; // A file that cannot be read describes no zone.
    }
  }
}

export const zonesOf = perInterpreter((interp) => new Zones(interp));
