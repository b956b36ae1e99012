/** Failures of the operating system, as Tcl reports them. */
import { type Completion, isError, tclError } from '../../vm/completion.js';
import { List } from '../../vm/values/list.js';

const MESSAGES: Readonly<Record<string, string>> = {
  E2BIG: 'argument list too long',
  EACCES: 'permission denied',
  EADDRINUSE: 'address already in use',
  EADDRNOTAVAIL: 'cannot assign requested address',
  EAFNOSUPPORT: 'address family not supported by protocol',
  EAGAIN: 'resource temporarily unavailable',
  EALREADY: 'operation already in progress',
  EBADF: 'bad file number',
  EBUSY: 'file busy',
  ECANCELED: 'operation canceled',
  ECHILD: 'no children',
  ECONNABORTED: 'software caused connection abort',
  ECONNREFUSED: 'connection refused',
  ECONNRESET: 'connection reset by peer',
  EDQUOT: 'disk quota exceeded',
  EEXIST: 'file already exists',
  EFAULT: 'bad address in system call argument',
  EFBIG: 'file too large',
  EHOSTDOWN: 'host is down',
  EHOSTUNREACH: 'host is unreachable',
  EILSEQ: 'illegal byte sequence',
  EINPROGRESS: 'operation now in progress',
  EINTR: 'interrupted system call',
  EINVAL: 'invalid argument',
  EIO: 'I/O error',
  EISCONN: 'socket is already connected',
  EISDIR: 'illegal operation on a directory',
  ELOOP: 'too many levels of symbolic links',
  EMFILE: 'too many open files',
  EMLINK: 'too many links',
  ENAMETOOLONG: 'file name too long',
  ENETDOWN: 'network is down',
  ENETUNREACH: 'network is unreachable',
  ENFILE: 'file table overflow',
  ENOBUFS: 'no buffer space available',
  ENODEV: 'no such device',
  ENOENT: 'no such file or directory',
  ENOEXEC: 'exec format error',
  ENOMEM: 'not enough memory',
  ENOSPC: 'no space left on device',
  ENOSYS: 'function not implemented',
  ENOTCONN: 'socket is not connected',
  ENOTDIR: 'not a directory',
  ENOTEMPTY: 'directory not empty',
  ENOTSUP: 'operation not supported',
  ENOTTY: 'inappropriate device for ioctl',
  ENXIO: 'no such device or address',
  EOVERFLOW: 'file too big',
  EPERM: 'not owner',
  EPIPE: 'broken pipe',
  EROFS: 'read-only file system',
  ESPIPE: 'invalid seek',
  ESRCH: 'no such process',
  ESTALE: 'stale remote file handle',
  ETIMEDOUT: 'connection timed out',
  ETXTBSY: 'text file or pseudo-device busy',
  EXDEV: 'cross-domain link',
};

/** What a host throws when it has no error of the platform's to pass on. It is no `Error`, to be cheap. */
export class PosixError {
  constructor(readonly code: string) {}
}

/** The POSIX name on something that a host threw, such as `ENOENT`. */
export function posixCode(thrown: unknown): string | undefined {
  const code = (thrown as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' && /^E[A-Z0-9]+$/.test(code) ? code : undefined;
}

/** Whether a host or a device threw this to report a failure, rather than to end the script. */
export function isFailure(thrown: unknown): boolean {
  return isError(thrown) || posixCode(thrown) !== undefined;
}

export function posixMessage(code: string): string {
  return MESSAGES[code] ?? 'unknown POSIX error';
}

/** The error `context: reason`, with the errorCode `POSIX code reason`. */
export function posixError(context: string, code: string): Completion {
  return withPosixCode(tclError(`${context}: ${posixMessage(code)}`), code);
}

export function withPosixCode(error: Completion, code: string): Completion {
  error.errorCode = new List(['POSIX', code, posixMessage(code)]);
  return error;
}

/** What to throw in place of something that a host threw: a Tcl error if it has a POSIX code, and else itself. */
export function posixFailure(context: string, thrown: unknown): unknown {
  const code = posixCode(thrown);
  return code === undefined ? thrown : posixError(context, code);
}

/** Runs calls to the host, reporting a failure as `context: reason`. */
export function withPosix<T>(context: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw posixFailure(context, thrown);
  }
}

/** The result of calls to the host, or undefined if one fails. */
export function attemptPosix<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (thrown) {
    if (posixCode(thrown) === undefined) throw thrown;
    return undefined;
  }
}
