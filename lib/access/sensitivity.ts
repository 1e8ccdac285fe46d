import type { Permission } from './keys';
import type { Scope } from './scope';

/** The two columns that a record type's view adds. */
export interface Restrictable {
  id: string;
  is_restricted: boolean | null;
  masked_fields: string[] | null;
}

export function sensitivityKey({ project }: Scope, action: 'view' | 'mark'): Permission {
  return `sensitive_data.${project ? 'project' : 'organization'}.${action}`;
}

export function isMasked(record: Pick<Restrictable, 'masked_fields'> | undefined, column: string): boolean {
  return record?.masked_fields?.includes(column) ?? false;
}
