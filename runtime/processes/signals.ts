/** Tcl's words for the signals that can end a process. */
const MESSAGES: Readonly<Record<string, string>> = {
  SIGHUP: 'hangup',
  SIGINT: 'interrupt',
  SIGQUIT: 'quit signal',
  SIGILL: 'illegal instruction',
  SIGTRAP: 'trace trap',
  SIGABRT: 'SIGABRT',
  SIGBUS: 'bus error',
  SIGFPE: 'floating-point exception',
  SIGKILL: 'kill signal',
  SIGUSR1: 'user-defined signal 1',
  SIGSEGV: 'segmentation violation',
  SIGUSR2: 'user-defined signal 2',
  SIGPIPE: 'write on pipe with no readers',
  SIGALRM: 'alarm clock',
  SIGTERM: 'software termination signal',
  SIGXCPU: 'exceeded CPU time limit',
  SIGXFSZ: 'exceeded file size limit',
  SIGVTALRM: 'virtual time alarm',
  SIGPROF: 'profiling alarm',
  SIGIO: 'input/output possible on file',
  SIGPWR: 'power-fail restart',
  SIGSYS: 'bad argument to system call',
};

export function signalMessage(signal: string): string {
  return MESSAGES[signal] ?? 'unknown signal';
}
