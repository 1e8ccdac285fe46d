import { protectedPage } from '@/components/access/protected-route';
import { getMenuLayout } from '@/lib/menu/queries';
import { saveMenuAction } from '../actions';
import { SettingsHeader } from '../settings-header';
import { MenuEditor } from './menu-editor';

export const metadata = { title: 'Menu settings' };

export default protectedPage(['settings.view'], async (context) => (
  <>
    <SettingsHeader context={context} title="Menu settings" />
    <MenuEditor
      action={saveMenuAction.bind(null, context.scope)}
      layout={await getMenuLayout(context)}
      readOnly={!context.can('settings.manage')}
    />
  </>
));
