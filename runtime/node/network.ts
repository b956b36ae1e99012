import type { Network } from '../sockets/network.js';
import { connect, hostName, listen } from './sockets.js';
import { servicePort } from './system-tables.js';

export const nodeNetwork: Network = { connect, listen, hostName, servicePort };
