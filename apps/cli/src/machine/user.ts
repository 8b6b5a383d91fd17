export interface User {
  uid: number;
  gid: number;
}

export const isRoot = process.geteuid?.() === 0;
