import { protectedPage } from '@/components/access/protected-route';
import { ActionForm, FormError, SubmitButton } from '@/components/form/action-form';
import { NameSlugFields } from '@/components/form/name-slug-fields';
import { Section } from '@/components/shell/page-header';
import { getSettings, listTimeZones } from '@/lib/organizations/queries';
import { saveSettingsAction } from './actions';
import { Ownership } from './ownership';
import { SettingsHeader } from './settings-header';
import { TimeZoneField } from './time-zone-field';

export const metadata = { title: 'Settings' };

export default protectedPage(['settings.view'], async (context) => {
  const canEdit = context.can('settings.manage');
  const [settings, zones] = await Promise.all([getSettings(context), canEdit ? listTimeZones(context) : []]);
  return (
    <>
      <SettingsHeader context={context} title="Settings" />
      <div className="grid max-w-3xl grid-cols-1 gap-10">
        <Section title="Organization">
          <ActionForm action={saveSettingsAction.bind(null, context.scope)} className="max-w-md">
            <fieldset disabled={!canEdit} className="grid min-w-0 grid-cols-1 gap-4">
              <NameSlugFields prefix="/o/" current={context.workspace.organization} />
              <TimeZoneField zones={zones} current={settings.timeZone} />
            </fieldset>
            <FormError />
            {canEdit && <SubmitButton className="justify-self-start">Save</SubmitButton>}
          </ActionForm>
        </Section>
        <Section title="Ownership and membership">
          <Ownership context={context} settings={settings} />
        </Section>
      </div>
    </>
  );
});
