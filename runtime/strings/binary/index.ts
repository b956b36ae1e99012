import { ensemble } from '../../../vm/commands/ensemble.js';
import { DECODERS } from './decode.js';
import { ENCODERS } from './encode.js';
import { format } from './format.js';
import { scan } from './scan.js';

export const binary = ensemble('binary', '::tcl::binary', [
  format,
  scan,
  ensemble('encode', '::tcl::binary::encode', ENCODERS, { prefixes: false }),
  ensemble('decode', '::tcl::binary::decode', DECODERS, { prefixes: false }),
]);
