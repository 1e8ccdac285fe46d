import { ArrowDown, ArrowUp } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { MenuIcon } from '@/components/shell/menu-icon';
import { Button } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import { Switch } from '@/components/ui/switch';
import type { LayoutItem } from '@/lib/menu/layout';
import { cn } from '@/lib/ui/cn';

interface MenuRowProps {
  item: LayoutItem;
  /** It leads to the editor, and so cannot be hidden. */
  isKept: boolean;
  isInHidden: boolean;
  isFirst: boolean;
  isLast: boolean;
  onChange: (change: Partial<LayoutItem>) => void;
  onMove: (step: number) => void;
}

function noteOn({ item, isKept, isInHidden }: MenuRowProps): string {
  const open = item.path === null ? 'Shown with any page below it.' : 'Needs no permission.';
  return [
    item.needs ? `Needs “${item.needs}”.` : open,
    item.label && item.label !== item.default_label && `Usually “${item.default_label}”.`,
    isKept ? 'It leads here, so it stays.' : item.is_hidden ? 'Hidden.' : isInHidden && 'Hidden with its heading.',
  ]
    .filter(Boolean)
    .join(' ');
}

export function MenuRow(props: MenuRowProps): ReactNode {
  const { item, isKept, isInHidden, isFirst, isLast, onChange, onMove } = props;
  const noteId = useId();
  const name = item.default_label;
  const isShown = isKept || !item.is_hidden;
  // At an end it is not disabled, so that it keeps the focus that brought the item there.
  const mover = (direction: string, step: number, isAtEnd: boolean, icon: ReactNode): ReactNode => (
    <Button
      type="button"
      variant="ghost"
      size="icon"
      aria-label={`Move ${name} ${direction}`}
      aria-disabled={isAtEnd}
      onClick={() => onMove(step)}
    >
      {icon}
    </Button>
  );
  return (
    <div className="grid grid-cols-[auto_minmax(0,1fr)_auto] items-center gap-x-2 gap-y-1 px-3 py-2 lg:grid-cols-[auto_14rem_minmax(0,1fr)_auto] lg:gap-x-3">
      <MenuIcon name={item.icon} />
      <input type="hidden" name="keys[]" value={item.key} />
      <Input
        name="labels[]"
        aria-label={`Name of ${name}`}
        aria-describedby={noteId}
        autoComplete="off"
        maxLength={200}
        placeholder={name}
        value={item.label ?? name}
        onChange={({ target }) => onChange({ label: target.value })}
        className={cn('h-8 scroll-mb-24', (!isShown || isInHidden) && 'text-muted-foreground line-through')}
      />
      <p id={noteId} className="text-xs text-muted-foreground max-lg:col-span-2 max-lg:col-start-2 max-lg:row-start-2">
        {noteOn(props)}
      </p>
      <div className="flex items-center *:scroll-mb-24">
        {mover('up', -1, isFirst, <ArrowUp />)}
        {mover('down', 1, isLast, <ArrowDown />)}
        <Switch
          name="shown[]"
          value={item.key}
          aria-label={`Show ${name}`}
          checked={isShown}
          disabled={isKept}
          onChange={({ target }) => onChange({ is_hidden: !target.checked })}
          className="ml-1.5 disabled:cursor-not-allowed disabled:opacity-50"
        />
      </div>
    </div>
  );
}
