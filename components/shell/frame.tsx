'use client';

import { Menu, Search } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useWorkspace } from '@/components/access/access-store';
import { Button } from '@/components/ui/button';
import { CommandPalette } from './command-palette';
import { Navigation } from './navigation';
import { Opener } from './opener';
import { OrganizationSwitcher, ProjectSwitcher } from './switchers';
import { UserMenu } from './user-menu';

function Sidebar({ children }: { children?: ReactNode }): ReactNode {
  const { user, is_operator } = useWorkspace();
  return (
    <div className="flex h-full flex-col">
      <div className="space-y-0.5 p-2 max-md:pr-11">
        <OrganizationSwitcher />
        <ProjectSwitcher />
        {children}
      </div>
      <Navigation />
      <div className="border-t p-2">
        <UserMenu user={user} isOperator={is_operator} />
      </div>
    </div>
  );
}

function PhoneBar({ openPalette }: { openPalette: () => void }): ReactNode {
  const { organization, project } = useWorkspace();
  const menuButton = (
    <Button variant="ghost" size="icon" aria-label="Open the menu">
      <Menu />
    </Button>
  );
  return (
    <header className="sticky top-0 z-30 flex h-12 items-center gap-2 border-b bg-background px-2 md:hidden print:hidden">
      <Opener trigger={menuButton} opens="dialog">
        {({ Drawer }, trigger) => (
          <Drawer trigger={trigger}>
            <Sidebar />
          </Drawer>
        )}
      </Opener>
      <span className="flex-1 truncate font-medium">{(project ?? organization).name}</span>
      <Button variant="ghost" size="icon" aria-label="Go to…" onClick={openPalette}>
        <Search />
      </Button>
    </header>
  );
}

export function Frame({ children }: { children: ReactNode }): ReactNode {
  const [paletteIsOpen, setPaletteOpen] = useState(false);
  const openPalette = (): void => setPaletteOpen(true);
  return (
    <div className="md:pl-60 print:pl-0!">
      <a
        href="#content"
        className="fixed top-2 left-2 z-50 -translate-y-16 rounded-md border bg-background px-3 py-2 focus:translate-y-0 print:hidden"
      >
        Skip to the content
      </a>
      <aside
        aria-label="Sidebar"
        className="fixed inset-y-0 left-0 w-60 border-r bg-sidebar max-md:hidden print:hidden"
      >
        <Sidebar>
          <Button
            variant="outline"
            size="sm"
            onClick={openPalette}
            className="mt-1.5 w-full justify-start gap-2 px-2 font-normal text-muted-foreground"
          >
            <Search />
            Go to…
            <kbd className="ml-auto font-sans text-xs">⌘K</kbd>
          </Button>
        </Sidebar>
      </aside>
      <PhoneBar openPalette={openPalette} />
      <main
        id="content"
        tabIndex={-1}
        className="outline-none mx-auto grid max-w-6xl grid-cols-1 gap-6 px-4 pt-4 pb-16 md:px-8 md:pt-6"
      >
        {children}
      </main>
      <CommandPalette open={paletteIsOpen} setOpen={setPaletteOpen} />
    </div>
  );
}
