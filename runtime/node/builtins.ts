/** Node's larger modules, loaded on first use: importing them would add milliseconds to every start. */
interface Builtins {
  child_process: typeof import('node:child_process');
  crypto: typeof import('node:crypto');
  os: typeof import('node:os');
  readline: typeof import('node:readline');
  stream: typeof import('node:stream');
  tty: typeof import('node:tty');
  v8: typeof import('node:v8');
  wasi: typeof import('node:wasi');
  worker_threads: typeof import('node:worker_threads');
  zlib: typeof import('node:zlib');
}

const loaded: Partial<Builtins> = {};

export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- an import could not wait
  return (loaded[name] ??= require(`node:${name}`)) as Builtins[Name];
}
