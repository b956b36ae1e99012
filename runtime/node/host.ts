/** The host that gives an interpreter all that Node can reach. */
import type { Device } from '../channels/device.js';
import { useNativeBytes } from '../encodings/bytes.js';
import type { Host } from '../host.js';
import { nodeBytes } from './bytes.js';
import { nodeFileSystem } from './file-system.js';
import { inContact } from './lull.js';
import { nodeNetwork } from './network.js';
import { notifier } from './notifier.js';
import { streamOf } from './pipes.js';
import { nodePlatform } from './platform.js';
import { nodeProcesses } from './processes.js';
import { decryptScript } from './protected-scripts.js';
import { standardStream } from './standard-streams.js';
import { nodeTerminal } from './terminal.js';
import { nodeSystem } from './system.js';

interface NodeHostOptions {
  /** What `info nameofexecutable` gives: a path that starts a Tcl shell. */
  readonly executable?: string;
  /** Whether `close stdout` and the like close the process's own streams, rather than only the script's channels. */
  readonly closesStandardStreams?: boolean;
}

/** The worker can wait on a descriptor only once, so all hosts have the same devices for the standard streams. */
const sharedStreams: Device[] = [];

const files = inContact(nodeFileSystem);

export function nodeHost({ executable, closesStandardStreams }: NodeHostOptions = {}): Host {
  useNativeBytes(nodeBytes);
  const standard = (descriptor: 0 | 1 | 2): Device =>
    closesStandardStreams
      ? standardStream(descriptor, true)
      : (sharedStreams[descriptor] ??= standardStream(descriptor, false));
  return {
    stdin: standard(0),
    stdout: standard(1),
    stderr: standard(2),
    files,
    streamOf,
    environment: process.env,
    platform: nodePlatform(executable),
    processes: nodeProcesses,
    network: nodeNetwork,
    system: nodeSystem,
    notifier,
    terminal: nodeTerminal,
    decryptScript,
  };
}
