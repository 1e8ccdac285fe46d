'use client';

import { ChevronsUpDown, Folder } from 'lucide-react';
import dynamic from 'next/dynamic';
import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { Avatar } from '@/components/ui/avatar';
import { Popover, PopoverContent, PopoverTrigger } from '@/components/ui/popover';

const OrganizationList = dynamic(async () => (await import('./destination-lists')).OrganizationList);
const ProjectList = dynamic(async () => (await import('./destination-lists')).ProjectList);

interface SwitcherProps {
  label: string;
  icon: ReactNode;
  current: string;
  list: (close: () => void) => ReactNode;
}

function Switcher({ label, icon, current, list }: SwitcherProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <Popover open={open} onOpenChange={setOpen}>
      <PopoverTrigger
        aria-label={`${label}: ${current}`}
        className="flex h-9 w-full cursor-pointer items-center gap-2 rounded-md px-2 font-medium hover:bg-accent"
      >
        {icon}
        <span className="truncate">{current}</span>
        <ChevronsUpDown className="ml-auto size-3.5 shrink-0 text-muted-foreground" />
      </PopoverTrigger>
      <PopoverContent aria-label={label}>{list(() => setOpen(false))}</PopoverContent>
    </Popover>
  );
}

export function OrganizationSwitcher(): ReactNode {
  const { name } = useWorkspace().organization;
  return (
    <Switcher
      label="Switch organization"
      icon={<Avatar name={name} className="-ml-0.5 size-5 rounded bg-primary text-[9px] text-primary-foreground" />}
      current={name}
      list={(close) => <OrganizationList close={close} />}
    />
  );
}

export function ProjectSwitcher(): ReactNode {
  const { project } = useWorkspace();
  return (
    <Switcher
      label="Switch project"
      icon={<Folder className="size-4 shrink-0 text-muted-foreground" />}
      current={project?.name ?? 'Choose a project'}
      list={(close) => <ProjectList close={close} />}
    />
  );
}
