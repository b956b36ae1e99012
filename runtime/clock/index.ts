import { type Definition, command, variadic } from '../../vm/commands/definition.js';
import { ensemble } from '../../vm/commands/ensemble.js';
import type { Library } from '../../vm/commands/library.js';
import { choices } from '../../vm/commands/usage.js';
import { tclError } from '../../vm/completion.js';
import type { Interpreter } from '../../vm/interpreter.js';
import { asInteger, asNumeric } from '../../vm/values/number.js';
import { type Value, toText } from '../../vm/values/value.js';
import { addUnits } from './arithmetic.js';
import { formatTime } from './format.js';
import { scanFreeForm } from './free-form.js';
import { localesOf } from './locale.js';
import { microsecondsNow, millisecondsNow, secondsNow } from './now.js';
import { type Options, localeOf, optionChooser, readOptions, toTime, wrongCount, zoneOf } from './options.js';
import { scanTime } from './scan.js';
import { zonesOf } from './zones.js';

const SHARED_USAGE = '?-gmt boolean? ?-locale LOCALE? ?-timezone ZONE?';
const ADD_SYNOPSIS = `add clockval ?number units?... ${SHARED_USAGE}`;
const FORMAT_SYNOPSIS = `format clockval ?-format string? ${SHARED_USAGE}`;
const SCAN_SYNOPSIS = `scan string ?-base seconds? ?-format string? ${SHARED_USAGE}`;

const chooseAddOption = optionChooser(['-gmt', '-locale', '-timezone'], ', must be -gmt, -locale or -timezone');
const chooseFormatOption = optionChooser(
  ['-format', '-gmt', '-locale', '-timezone'],
  ': must be -format, -gmt, -locale, or -timezone',
);
const chooseScanOption = optionChooser(
  ['-base', '-format', '-gmt', '-locale', '-timezone'],
  ', must be -base, -format, -gmt, -locale or -timezone',
);
const chooseResolution = choices('option', ['-milliseconds', '-microseconds']);

function add(interp: Interpreter, args: readonly Value[]): Value {
  if (args.length % 2 === 0) throw wrongCount(ADD_SYNOPSIS);
  const options: Options = {};
  const steps: [count: number, unit: string][] = [];
  for (let at = 1; at < args.length; at += 2) {
    const count = asInteger(args[at]);
    if (typeof count === 'number' && Math.abs(count) <= 0xffffffff) steps.push([count, toText(args[at + 1])]);
    else options[chooseAddOption(args[at])] = args[at + 1];
  }
  if (asNumeric(args[0]) === undefined) throw tclError(`expected number but got "${toText(args[0])}"`);
  const zone = zoneOf(interp, options);
  const { changeover } = localeOf(interp, options);
  return steps.reduce((time, [count, unit]) => addUnits(time, count, unit, zone, changeover), toTime(args[0]));
}

function format(interp: Interpreter, args: readonly Value[]): Value {
  if (args.length % 2 === 0) throw wrongCount(FORMAT_SYNOPSIS);
  const options = readOptions(args, chooseFormatOption);
  const layout = toText(options['-format'] ?? '%a %b %d %H:%M:%S %Z %Y');
  return formatTime(toTime(args[0]), layout, localeOf(interp, options), zoneOf(interp, options));
}

function scan(interp: Interpreter, args: readonly Value[]): Value {
  if (args.length % 2 === 0) throw wrongCount(SCAN_SYNOPSIS);
  const options = readOptions(args, chooseScanOption);
  const text = toText(args[0]);
  const base = toTime(options['-base'] ?? secondsNow(interp));
  const zone = zoneOf(interp, options);
  const layout = options['-format'];
  if (layout !== undefined) return scanTime(interp, text, toText(layout), base, localeOf(interp, options), zone);
  if (options['-locale'] === undefined) return scanFreeForm(text, base, zone);
  throw tclError('legacy [clock scan] does not support -locale', 'CLOCK', 'flagWithLegacyFormat');
}

const SUBCOMMANDS: Definition[] = [
  variadic('add clockval ?arg ...?', [1, Infinity], add),
  command('clicks ?-switch?', (interp, resolution = '-microseconds') =>
    chooseResolution(resolution) === '-milliseconds' ? millisecondsNow(interp) : microsecondsNow(interp),
  ),
  variadic(FORMAT_SYNOPSIS, [0, Infinity], format),
  command('microseconds', microsecondsNow),
  command('milliseconds', millisecondsNow),
  variadic(SCAN_SYNOPSIS, [0, Infinity], scan),
  command('seconds', secondsNow),
];

/** For scripts that have changed the zone files, or where they are looked for. */
const clearCaches = command('::tcl::clock::ClearCaches', (interp) => {
  zonesOf(interp).clear();
  localesOf(interp).clear();
  return '';
});

export function addClockCommands(library: Library): void {
  library.add([ensemble('clock', '::tcl::clock', SUBCOMMANDS), clearCaches]);
}
