import type { Context, ProcessService } from './protocol.js';

export function processService({ require: load, tell }: Context): ProcessService {
  const fs = load('node:fs') as typeof import('node:fs');
  const { once } = load('node:events') as typeof import('node:events');
  const childProcess = (): typeof import('node:child_process') => load('node:child_process');
  const { O_NONBLOCK, O_RDONLY, O_WRONLY } = fs.constants;
  /** The descriptors that a POSIX shell can name, less the one that `borrowPipes` keeps its input on. */
  const SLOTS = [3, 4, 5, 6, 7, 8];

  function openEnds(path: string): [number, number] {
    // Opening one end of a named pipe blocks unless the other is open.
    const holder = fs.openSync(path, O_RDONLY | O_NONBLOCK);
    try {
      const writer = fs.openSync(path, O_WRONLY);
      return [fs.openSync(path, O_RDONLY), writer];
    } finally {
      fs.closeSync(holder);
    }
  }

  /**
   * Node has no call that makes a pipe, and what it gives a child is a socket, on which `/dev/stdout` cannot be
   * opened. On Linux a fixed script makes real ones, which are opened through /proc before it ends.
   */
  async function borrowPipes(): Promise<[number, number][]> {
    const hold = 'read pid rest </proc/self/stat && echo $pid && read rest <&9';
    const script = SLOTS.reduce((inner, slot) => `: | { exec ${slot}<&0; ${inner}; }`, hold);
    const helper = childProcess().spawn('/bin/sh', ['-c', `exec 9<&0; ${script}`], { cwd: '/', env: {} });
    const closed = once(helper, 'close');
    try {
      const [pid] = await Promise.race([once(helper.stdout, 'data'), closed]);
      return SLOTS.map((slot) => openEnds(`/proc/${Number(String(pid))}/fd/${slot}`));
    } finally {
      helper.stdin?.destroy();
      await closed;
    }
  }

  function makeNamedPipes(): [number, number][] {
    const directory = fs.mkdtempSync(`${(load('node:os') as typeof import('node:os')).tmpdir()}/tclvm-`);
    try {
      const paths = SLOTS.map((slot) => `${directory}/${slot}`);
      childProcess().execFileSync('mkfifo', paths, { stdio: 'ignore' });
      return paths.map(openEnds);
    } finally {
      fs.rmSync(directory, { recursive: true });
    }
  }

  return {
    makePipes: async () => (process.platform === 'linux' ? borrowPipes().catch(makeNamedPipes) : makeNamedPipes()),

    async spawn(id, { words: [program, ...args], descriptors, directory, environment }) {
      const stdio = descriptors.map((descriptor) => descriptor ?? 'ignore');
      const child = childProcess().spawn(program, args, { stdio, cwd: directory, env: environment });
      child.on('exit', (status, signal) => {
        tell(id, { kind: 'exited', ending: signal === null ? { status: status ?? 0 } : { signal } });
      });
      await once(child, 'spawn');
      return child.pid as number;
    },
  };
}
