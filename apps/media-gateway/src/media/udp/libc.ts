import { closeSync, openSync } from 'node:fs';
import { getSystemErrorMessage, getSystemErrorName } from 'node:util';
import koffi from 'koffi';

// The numbers and layouts in this folder are those of Linux on x86-64.
export const AF_INET = 2;
export const AF_INET6 = 10;
export const CLOEXEC = 0o2000000;

type Call = (...args: (number | string | Uint8Array | Int32Array | null)[]) => number;

const library = koffi.load('libc.so.6');
const declare = (prototype: string): Call => library.func(prototype) as Call;

/** Throws, on being imported, where there is no glibc. */
export const libc = {
  socket: declare('int socket(int domain, int type, int protocol)'),
  setsockopt: declare('int setsockopt(int fd, int level, int name, void *value, uint32_t length)'),
  bind: declare('int bind(int fd, void *address, uint32_t length)'),
  getsockname: declare('int getsockname(int fd, void *address, void *length)'),
  recvfrom: declare('long recvfrom(int fd, void *into, size_t size, int flags, void *from, void *length)'),
  sendto: declare('long sendto(int fd, void *bytes, size_t size, int flags, void *to, uint32_t length)'),
  epollCreate: declare('int epoll_create1(int flags)'),
  epollCtl: declare('int epoll_ctl(int epoll, int operation, int fd, void *event)'),
  epollWait: declare('int epoll_wait(int epoll, void *events, int most, int timeout)'),
  dup3: declare('int dup3(int from, int to, int flags)'),
  close: declare('int close(int fd)'),
  inetPton: declare('int inet_pton(int family, const char *text, void *address)'),
  inetNtop: declare('intptr_t inet_ntop(int family, void *address, void *text, uint32_t size)'),
  ifNameToIndex: declare('unsigned int if_nametoindex(const char *name)'),
};

/** Turns the result of the call just made into an error like Node's own, if it failed. */
export function checked(syscall: string, result: number): number {
  if (result >= 0) return result;
  const errno = -koffi.errno();
  const code = getSystemErrorName(errno);
  throw Object.assign(new Error(`${syscall} ${code}: ${getSystemErrorMessage(errno)}`), { code, syscall });
}

/**
 * Moves a descriptor to a number that `fs` has opened, to be closed with `closeSync`. Node closes those when a
 * worker thread ends, however it ends, so one that dies leaves no port bound.
 */
export function ownedByThread(fd: number): number {
  let owned: number | undefined;
  try {
    owned = openSync('/dev/null', 'r');
    return checked('dup3', libc.dup3(fd, owned, CLOEXEC));
  } catch (error) {
    if (owned !== undefined) closeSync(owned);
    throw error;
  } finally {
    libc.close(fd);
  }
}
