import { TclCompiler } from '../compiler/compiler.js';
import { Library } from '../vm/commands/library.js';
import { Interpreter } from '../vm/interpreter.js';
import { setVariable } from '../vm/variables/named.js';
import { addArrayCommands } from './arrays/index.js';
import { addChannelCommands } from './channels/index.js';
import { addPrintingCommands } from './channels/printing.js';
import { addClockCommands } from './clock/index.js';
import { addDictCommands } from './dicts/index.js';
import { addEncodingCommands } from './encodings/index.js';
import { addEventCommands } from './events/index.js';
import { createEnvironmentArray } from './files/environment.js';
import { addFileCommands } from './files/index.js';
import { createPlatformArray } from './files/platform.js';
import { type Host, setHost } from './host.js';
import { addInterpCommands } from './interps/index.js';
import { addIntrospectionCommands } from './introspection/index.js';
import { addFlowCommands } from './language/flow.js';
import { addLanguageCommands } from './language/index.js';
import { addMathCommands } from './language/math.js';
import { addListCommands } from './lists/index.js';
import { addNamespaceCommands } from './namespaces/index.js';
import { addObjectCommands } from './oo/index.js';
import { addPackageCommands } from './packages/index.js';
import { setSearchPaths } from './packages/installation.js';
import { addShippedPackages } from './packages/shipped.js';
import { addProcessCommands } from './processes/index.js';
import { addRegexpCommands } from './regexp/index.js';
import { addSocketCommands } from './sockets/index.js';
import { addStringCommands } from './strings/index.js';
import { createPrecisionVariable } from './strings/precision.js';
import { addTraceCommands } from './traces/index.js';
import { addZlibCommands } from './zlib/index.js';

/** Each adds one family of commands. */
const FAMILIES = [
  addLanguageCommands,
  addFlowCommands,
  addMathCommands,
  addArrayCommands,
  addClockCommands,
  addDictCommands,
  addEncodingCommands,
  addFileCommands,
  addInterpCommands,
  addIntrospectionCommands,
  addListCommands,
  addStringCommands,
  addNamespaceCommands,
  addObjectCommands,
  addPackageCommands,
  addProcessCommands,
  addRegexpCommands,
  addSocketCommands,
  addPrintingCommands,
  addChannelCommands,
  addEventCommands,
  addTraceCommands,
  addZlibCommands,
  addShippedPackages,
];

/** A new library of the standard commands, to which a dialect may add. */
export function standardLibrary(): Library {
  const library = new Library();
  for (const addFamily of FAMILIES) addFamily(library);
  return library;
}

/** What all the interpreters of one language share. */
export interface Engine {
  readonly compiler: TclCompiler;
  readonly library: Library;
}

const STANDARD: Engine = { compiler: new TclCompiler(), library: standardLibrary() };

/** An interpreter, by default of standard Tcl. Without a host it can reach nothing outside itself. */
export function createInterpreter(host?: Host, { compiler, library } = STANDARD): Interpreter {
  const interp = new Interpreter(compiler, library);
  if (host !== undefined) setHost(interp, host);
  setVariable(interp, 'tcl_version', '8.6');
  setVariable(interp, 'tcl_patchLevel', '8.6.13');
  createEnvironmentArray(interp);
  createPlatformArray(interp);
  createPrecisionVariable(interp);
  setSearchPaths(interp);
  return interp;
}
