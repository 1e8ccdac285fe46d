// What `add-module` is asked for, and the names and keys that follow from it.
import type { PermissionDefinition, ScopeKind } from '@/lib/access/define';
import { CliError } from '../output';

export interface ModuleOptions {
  scope: ScopeKind;
  pattern: 'shared' | 'gated' | 'owned';
  sensitive?: boolean;
  singular?: string;
}

export interface Module extends ModuleOptions {
  /** purchase_orders */
  table: string;
  /** purchase-orders */
  path: string;
  /** purchase orders */
  plural: string;
  /** purchase order */
  noun: string;
  /** Purchase orders */
  label: string;
  /** PurchaseOrder */
  type: string;
  /** purchase_order */
  recordType: string;
  /** Opens the page. Without one, all active staff may. */
  view: string | undefined;
  edit: string;
  /** Reaches other members' rows, in the pattern `owned`. */
  manage: string;
}

const NAME = /^[a-z][a-z0-9]*([_-][a-z0-9]+)*$/;
// Short enough for every policy's name to stay within Postgres's 63 bytes.
const MAX_LENGTH = 28;

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function singularOf(plural: string): string {
  return plural.replace(/(?<=[^aeiou])ies$/, 'y').replace(/(?<=ss|sh|ch|x)es$|(?<![su])s$/, '');
}

export function describeModule(name: string, options: ModuleOptions): Module {
  for (const given of [name, options.singular ?? name]) {
    if (!NAME.test(given) || given.length > MAX_LENGTH) {
      throw new CliError(
        `${JSON.stringify(given)} cannot be a module’s name. Use up to ${MAX_LENGTH} lower-case letters, digits and hyphens, such as purchase-orders.`,
      );
    }
  }
  const table = name.replaceAll('-', '_');
  const recordType = (options.singular?.replaceAll('-', '_') ?? singularOf(table)) || table;
  const { scope, pattern, sensitive } = options;
  // A record type needs a key that reads it, which "all staff" is not.
  const sharedView = scope === 'project' ? 'projects.view' : sensitive ? `${table}.view` : undefined;
  return {
    ...options,
    table,
    path: table.replaceAll('_', '-'),
    plural: table.replaceAll('_', ' '),
    noun: recordType.replaceAll('_', ' '),
    label: capitalized(table.replaceAll('_', ' ')),
    type: recordType.split('_').map(capitalized).join(''),
    recordType,
    view: pattern === 'shared' ? sharedView : `${table}.view`,
    edit: `${table}.edit`,
    manage: `${table}.manage`,
  };
}

export function permissionsOf({
  scope,
  pattern,
  label,
  plural,
  view,
  edit,
  manage,
}: Module): Record<string, PermissionDefinition> {
  const define = (description: string, implied: string | undefined): PermissionDefinition => ({
    module: label,
    scope,
    description,
    ...(implied && { implies: [implied] }),
  });
  const whose = pattern === 'owned' ? 'own ' : '';
  return {
    ...(view &&
      view !== 'projects.view' && {
        [view]: define(`See ${whose}${plural}`, scope === 'project' ? 'projects.view' : undefined),
      }),
    [edit]: define(`Add, edit and delete ${whose}${plural}`, view),
    ...(pattern === 'owned' && { [manage]: define(`See and change everyone’s ${plural}`, edit) }),
  };
}

/** By system role, the key that it is given. The owners have every key already. */
export function grantsOf({ scope, pattern, view, edit, manage }: Module): Record<string, string> {
  const [member, manager] = scope === 'project' ? ['project_member', 'project_manager'] : ['member', 'manager'];
  if (pattern === 'owned') return { [member]: edit, [manager]: manage };
  return { ...(view && view !== 'projects.view' && { [member]: view }), [manager]: edit };
}
