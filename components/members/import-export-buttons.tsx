'use client';

import { ChevronDown, Download, Upload } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { PermissionGate } from '@/components/access/permission-gate';
import { Button } from '@/components/ui/button';
import {
  DropdownMenu,
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuTrigger,
} from '@/components/ui/dropdown-menu';
import { Link } from '@/components/ui/link';
import { scopePath } from '@/lib/access/scope';

const EXPORTS = [
  { label: 'Members and their roles', path: '/members/export', permission: 'members.view' },
  { label: 'Effective permissions', path: '/members/export/permissions', permission: 'members.access.view' },
  { label: 'Role matrix', path: '/roles/matrix/export', permission: 'roles.view' },
] as const;

export function ImportExportButtons(): ReactNode {
  const scope = { org: useWorkspace().organization.slug };
  return (
    <>
      <DropdownMenu>
        <DropdownMenuTrigger asChild>
          <Button variant="outline">
            <Download />
            Export
            <ChevronDown className="text-muted-foreground" />
          </Button>
        </DropdownMenuTrigger>
        <DropdownMenuContent align="end">
          {EXPORTS.map(({ label, path, permission }) => (
            <PermissionGate key={path} permission={permission}>
              <DropdownMenuItem asChild>
                <a href={scopePath(scope, path)} download>
                  {label}
                </a>
              </DropdownMenuItem>
            </PermissionGate>
          ))}
        </DropdownMenuContent>
      </DropdownMenu>
      <PermissionGate permission="members.manage">
        <Button asChild variant="outline">
          <Link href={scopePath(scope, '/members/import')}>
            <Upload />
            Import
          </Link>
        </Button>
      </PermissionGate>
    </>
  );
}
