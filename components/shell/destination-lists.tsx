'use client';

import { Building2, Check, Folder, Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { useOptions } from '@/components/form/use-options';
import { Command, CommandEmpty, CommandGroup, CommandInput, CommandItem, CommandList } from '@/components/ui/command';
import { menuTrails } from '@/lib/access/menu';
import { scopePath } from '@/lib/access/scope';
import { homeOf } from '@/lib/access/workspace';
import { groupBy } from '@/lib/ui/group-by';
import { matchesSearch } from '@/lib/ui/text';
import { MenuIcon } from './menu-icon';
import { useMenu } from './use-menu';

interface Destination {
  href: string;
  label: string;
  icon: ReactNode;
  group?: string;
  hint?: string;
  isCurrent?: boolean;
}

interface ListProps {
  close: () => void;
}

interface DestinationsProps extends ListProps {
  label: string;
  destinations: Destination[];
  /** The server's search for projects failed, so some may be missing. */
  hasFailed?: boolean;
  search: string;
  onSearch: (search: string) => void;
}

function Destinations({ label, destinations, hasFailed, search, onSearch, close }: DestinationsProps): ReactNode {
  const router = useRouter();
  const found = destinations.filter((destination) => matchesSearch(search, destination.hint ?? '', destination.label));
  const go = (href: string): void => {
    close();
    router.push(href);
  };
  return (
    <Command label={label} shouldFilter={false}>
      <CommandInput autoFocus placeholder={label} value={search} onValueChange={onSearch} />
      <CommandEmpty>{search ? 'Nothing matches.' : 'There is nothing here for you yet.'}</CommandEmpty>
      <CommandList>
        {groupBy(found, ({ group }) => group ?? '').map(([group, items]) => (
          <CommandGroup key={group} heading={group || undefined} value={group || label}>
            {items.map(({ href, label, icon, hint, isCurrent }) => (
              <CommandItem key={href} value={`${group} ${href}`} onSelect={() => go(href)}>
                {icon}
                <span className="flex-1 truncate">{label}</span>
                {hint && <span className="truncate text-xs text-muted-foreground">{hint}</span>}
                {isCurrent && <Check aria-label="Current" />}
              </CommandItem>
            ))}
          </CommandGroup>
        ))}
      </CommandList>
      {hasFailed && (
        <p role="status" className="border-t px-3 py-2 text-muted-foreground">
          Not all projects could be searched.
        </p>
      )}
    </Command>
  );
}

function useOrganizations(): Destination[] {
  const { organization, organizations } = useWorkspace();
  return organizations.map((each) => ({
    href: homeOf(each),
    label: each.name,
    icon: <Building2 />,
    isCurrent: each.id === organization.id,
  }));
}

/** The snapshot's first projects at once, and the server's matches for a search. */
function useProjects(search: string): { destinations: Destination[]; hasFailed: boolean } {
  const { organization, project, projects } = useWorkspace();
  const { data, isError } = useOptions('projects', search);
  const found = data?.rows.map(({ id, label, detail }) => ({
    id,
    name: label,
    slug: detail,
  }));
  const destinations = ((search && found) || projects).map(({ id, name, slug }) => ({
    href: scopePath({ org: organization.slug, project: slug }),
    label: name,
    icon: <Folder />,
    isCurrent: id === project?.id,
  }));
  return { destinations, hasFailed: isError && search !== '' };
}

export function OrganizationList({ close }: ListProps): ReactNode {
  const [search, onSearch] = useState('');
  const destinations = [...useOrganizations(), { href: '/new', label: 'New organization', icon: <Plus /> }];
  return <Destinations label="Find an organization" {...{ destinations, search, onSearch, close }} />;
}

export function ProjectList({ close }: ListProps): ReactNode {
  const [search, onSearch] = useState('');
  return <Destinations label="Find a project" {...useProjects(search)} {...{ search, onSearch, close }} />;
}

export function PaletteList({ close }: ListProps): ReactNode {
  const [search, onSearch] = useState('');
  const pages = menuTrails(useMenu().tree).flatMap((trail) => {
    const { href, label = '', icon = null } = trail.at(-1) ?? {};
    const hint = trail
      .slice(0, -1)
      .map((node) => node.label)
      .join(' / ');
    return href ? [{ href, label, hint, icon: <MenuIcon name={icon} />, group: 'Pages' }] : [];
  });
  const { destinations: projects, hasFailed } = useProjects(search);
  const destinations = [
    ...pages,
    ...projects.map((project) => ({ ...project, group: 'Projects' })),
    ...useOrganizations().flatMap((organization) =>
      organization.isCurrent ? [] : [{ ...organization, group: 'Organizations' }],
    ),
  ];
  return <Destinations label="Go to a page or project" {...{ destinations, hasFailed, search, onSearch, close }} />;
}
