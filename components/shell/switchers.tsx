'use client';

import { ChevronsUpDown, Folder } from 'lucide-react';
import type { ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { Avatar } from '@/components/ui/avatar';
import { Opener } from './opener';

interface SwitcherProps {
  of: 'organization' | 'project';
  icon: ReactNode;
  current: string;
}

function Switcher({ of, icon, current }: SwitcherProps): ReactNode {
  const button = (
    <button
      type="button"
      aria-label={`Switch ${of}: ${current}`}
      className="flex h-9 w-full cursor-pointer items-center gap-2 rounded-md px-2 font-medium hover:bg-accent"
    >
      {icon}
      <span className="truncate">{current}</span>
      <ChevronsUpDown className="ml-auto size-3.5 shrink-0 text-muted-foreground" />
    </button>
  );
  return (
    <Opener trigger={button} opens="dialog">
      {({ SwitcherPopover }, trigger) => <SwitcherPopover of={of} trigger={trigger} />}
    </Opener>
  );
}

export function OrganizationSwitcher(): ReactNode {
  const { name } = useWorkspace().organization;
  return (
    <Switcher
      of="organization"
      icon={<Avatar name={name} className="-ml-0.5 size-5 rounded bg-primary text-[9px] text-primary-foreground" />}
      current={name}
    />
  );
}

export function ProjectSwitcher(): ReactNode {
  const { project } = useWorkspace();
  return (
    <Switcher
      of="project"
      icon={<Folder className="size-4 shrink-0 text-muted-foreground" />}
      current={project?.name ?? 'Choose a project'}
    />
  );
}
