/** Running a script to its end, in the worker or in the page. */
import { type Interp, TclError } from '../../runtime/api/index.js';

interface Failure {
  readonly message: string;
  readonly trace: string;
  readonly line?: number;
}

export interface Ending {
  readonly milliseconds: number;
  readonly result?: string;
  readonly failure?: Failure;
  readonly hasExited?: boolean;
}

const FILE = 'script.tcl';

function failureOf(error: unknown): Failure {
  if (!(error instanceof TclError)) return { message: String(error), trace: String(error) };
  return { message: error.message, trace: error.errorInfo, line: error.file === FILE ? error.line : undefined };
}

export async function evaluate(tcl: Interp, source: string): Promise<Ending> {
  const start = performance.now();
  try {
    const result = await tcl.evalAsync(source, { file: FILE });
    return { milliseconds: performance.now() - start, result };
  } catch (error) {
    const milliseconds = performance.now() - start;
    if (error instanceof TclError && error.errorCode.startsWith('TCL EXIT ')) {
      return { milliseconds, result: error.message, hasExited: true };
    }
    return { milliseconds, failure: failureOf(error) };
  }
}
