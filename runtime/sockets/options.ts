/** What `fconfigure` tells of a socket. */
import type { Interpreter } from '../../vm/interpreter.js';
import { formatList } from '../../vm/values/list-syntax.js';
import { variableExists } from '../../vm/variables/named.js';
import type { DeviceOptions } from '../channels/device.js';
import { posixError, posixMessage } from '../files/posix.js';
import type { Connection, Endpoint, Listener, Network } from './network.js';

const NAMES = ['connecting', 'peername', 'sockname'];
const WILDCARDS = ['0.0.0.0', '::'];

export function failureMessage(code: string): string {
  return code === 'ENOTFOUND' ? 'Name or service not known' : posixMessage(code);
}

export function socketOptions(interp: Interpreter, network: Network, socket: Connection | Listener): DeviceOptions {
  const connection = 'peer' in socket ? socket : undefined;
  const describe = (endpoints: readonly (Endpoint | undefined)[]): string => {
    const isNumeric = variableExists(interp, '::tcl::unsupported::noReverseDNS');
    const nameOf = (address: string): string =>
      isNumeric || WILDCARDS.includes(address) ? address : network.hostName(address);
    return formatList(endpoints.flatMap((end) => (end ? [end.address, nameOf(end.address), `${end.port}`] : [])));
  };
  const sockname = (): string => describe('peer' in socket ? [socket.local()] : socket.endpoints);
  const getters: Record<string, () => string> = {
    '-connecting': () => (connection?.isConnecting() ? '1' : '0'),
    '-error': () => {
      const code = connection?.isConnecting() ? undefined : connection?.takeFailure();
      return code === undefined ? '' : failureMessage(code);
    },
    '-peername': () => {
      if (connection?.isConnecting() || connection?.peer() !== undefined) return describe([connection.peer()]);
      throw posixError("can't get peername", 'ENOTCONN');
    },
    '-sockname': sockname,
  };
  return {
    names: NAMES,
    list: () => [...(connection?.peer() ? ['-peername', describe([connection.peer()])] : []), '-sockname', sockname()],
    get: (name) => getters[Object.keys(getters).find((full) => name.length > 1 && full.startsWith(name)) ?? '']?.(),
    set: () => false,
  };
}
