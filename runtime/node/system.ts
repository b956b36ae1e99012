/** The shell, administrator rights and shared libraries, for the Ticol dialect. */
import type { SpawnSyncReturns } from 'node:child_process';
import { tclError } from '../../vm/completion.js';
import { type NativeFunction, type System, unsupported } from '../ticol/system.js';
import { builtin } from './builtins.js';

/** The little of koffi that is used. */
interface Koffi {
  load(path: string): { func(name: string, result: string, parameters: string[]): NativeFunction };
}

const KOFFI_TYPES: Readonly<Record<string, string | undefined>> = {
  pointer: 'uint64',
  string: 'str',
  struct: 'void *',
};

function loadKoffi(): Koffi {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is optional, and loaded on first use
    return require('koffi') as Koffi;
  } catch {
    throw unsupported('calldll', 'it needs the npm package koffi');
  }
}

/** Libraries stay loaded, and so keep their state, for the life of the process. */
const libraries = new Map<string, ReturnType<Koffi['load']>>();
const functions = new Map<string, NativeFunction>();

function nativeFunction(path: string, name: string, result: string, parameters: readonly string[]): NativeFunction {
  const key = JSON.stringify([path, name, result, parameters]);
  if (functions.has(key)) return functions.get(key) as NativeFunction;
  const koffi = loadKoffi();
  try {
    const library = libraries.get(path) ?? koffi.load(path);
    libraries.set(path, library);
    const [returns, ...takes] = [result, ...parameters].map((type) => KOFFI_TYPES[type] ?? type);
    const found = library.func(name, returns, takes);
    functions.set(key, found);
    return found;
  } catch (thrown) {
    throw tclError(`couldn't find "${name}" in "${path}": ${(thrown as Error).message}`, 'TICOL', 'CALLDLL');
  }
}

/** A process that a signal has ended has the status that shells give it. */
function statusOf(program: string, { error, status, signal }: SpawnSyncReturns<unknown>): number {
  if (error !== undefined) throw tclError(`couldn't execute "${program}": ${error.message}`, 'TICOL', 'EXEC');
  return status ?? 128 + builtin('os').constants.signals[signal as NodeJS.Signals];
}

/** A word stays one word of text for the shell, unless it is a whole operator or a plain pattern. */
function shellWord(word: string): string {
  if (/^(?:\|\|?|&&|<|2?>>?|2>&1)$/.test(word)) return word;
  if (process.platform !== 'win32')
    return /^[\w*?./:@%+,~-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
  if (/["%\r\n]/.test(word)) throw tclError(`can't pass "${word}" to the command interpreter`, 'TICOL', 'EXEC');
  return /^[\w*?./:@+\\~-]+$/.test(word) ? word : `"${word}"`;
}

function shell(words: readonly string[]): number {
  if (words.some((word) => word.includes('\0'))) throw tclError("a command can't hold a NUL", 'TICOL', 'EXEC');
  const line = words.map(shellWord).join(' ');
  return statusOf(words[0], builtin('child_process').spawnSync(line, { shell: true, stdio: 'inherit' }));
}

function isElevated(): boolean {
  if (process.platform !== 'win32') return process.geteuid?.() === 0;
  return builtin('child_process').spawnSync('net', ['session'], { stdio: 'ignore' }).status === 0;
}

/** A PowerShell command that starts a program as an administrator, and ends with its status. */
function runAs(program: string, args: readonly string[]): string {
  const argument = (text: string): string =>
    `"${text.replace(/(\\*)("|$)/g, (_all, slashes: string, quote: string) => `${slashes}${slashes}${quote && '\\"'}`)}"`;
  const literal = (text: string): string => `'${text.replace(/['\u2018-\u201b]/g, '$&$&')}'`;
  const start = `Start-Process -FilePath ${literal(program)} -ArgumentList ${literal(args.map(argument).join(' '))}`;
  return `$ErrorActionPreference = 'Stop'; exit (${start} -Verb RunAs -Wait -PassThru).ExitCode`;
}

/** Runs the process's command line again with administrator rights. */
export function restartElevated(): number {
  const args = [...process.execArgv, ...process.argv.slice(1)];
  const encoded = (): string => Buffer.from(runAs(process.execPath, args), 'utf16le').toString('base64');
  const [program, ...words] =
    process.platform === 'win32'
      ? ['powershell', '-NoProfile', '-EncodedCommand', encoded()]
      : ['sudo', process.execPath, ...args];
  return statusOf(program, builtin('child_process').spawnSync(program, words, { stdio: 'inherit' }));
}

export const nodeSystem: System = { shell, isElevated, nativeFunction };
