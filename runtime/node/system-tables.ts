/** Users, groups and services. Node has no call that looks one up, so these read the local tables. */
import { readFileSync, statSync } from 'node:fs';
import type { Account } from '../files/file-system.js';
import { attemptPosix } from '../files/posix.js';

const tables = new Map<string, { changed: number; rows: string[][] }>();

/** The fields of each line. A table is read again only once it has changed. */
function rowsOf(path: string, fieldsOf: (line: string) => string[]): string[][] {
  const read = (): string[][] => {
    const changed = statSync(path).ctimeMs;
    const known = tables.get(path);
    if (known?.changed === changed) return known.rows;
    const rows = readFileSync(path, 'utf8').split('\n').map(fieldsOf);
    tables.set(path, { changed, rows });
    return rows;
  };
  return attemptPosix(read) ?? [];
}

export function findAccount(kind: 'user' | 'group', key: string | number): Account | undefined {
  const rows = rowsOf(kind === 'user' ? '/etc/passwd' : '/etc/group', (line) => line.split(':'));
  const row = rows.find((fields) => fields.length > 2 && (key === fields[0] || key === Number(fields[2])));
  return row && { name: row[0], id: Number(row[2]), home: row[5] };
}

export function servicePort(name: string): number | undefined {
  const rows = rowsOf('/etc/services', (line) => line.replace(/#.*/, '').trim().split(/\s+/));
  const row = rows.find(
    ([service, port, ...aliases]) => port?.endsWith('/tcp') && [service, ...aliases].includes(name),
  );
  return row && parseInt(row[1]);
}
