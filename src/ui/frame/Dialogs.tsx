import { lazy, Suspense, type ComponentType, type JSX } from 'react';
import { dropChoice, useChoice } from '../../state/open';
import { closeDialog, useView, type DialogName } from '../../state/view';
import { Dialog } from '../controls';
import { ErrorBoundary } from './ErrorBoundary';

const DIALOGS: Record<DialogName, ComponentType> = {
  address: lazy(() => import('../files/AddressDialog')),
  audio: lazy(() => import('./AudioDialog')),
  messages: lazy(() => import('./MessagesDialog')),
  midi: lazy(() => import('../devices/MidiDialog')),
  shortcuts: lazy(() => import('./ShortcutsDialog')),
  sounds: lazy(() => import('../sounds/SoundsDialog')),
};
const ChoiceDialog = lazy(() => import('../files/ChoiceDialog'));

const failure = (onClose: () => void) => (message: string) => (
  <Dialog title="This could not be shown" onClose={onClose}>
    <p>{message}</p>
  </Dialog>
);

export function Dialogs(): JSX.Element {
  const name = useView((view) => view.dialog);
  const choice = useChoice((state) => state.choice);
  const Shown = name && DIALOGS[name];
  return (
    <Suspense>
      {Shown && (
        <ErrorBoundary key={name} fallback={failure(closeDialog)}>
          <Shown />
        </ErrorBoundary>
      )}
      {choice && (
        <ErrorBoundary fallback={failure(dropChoice)}>
          <ChoiceDialog {...choice} />
        </ErrorBoundary>
      )}
    </Suspense>
  );
}
